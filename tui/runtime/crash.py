"""The error log, for what nobody expected and for work that failed in the background."""

import tempfile
import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from lexicon.support.folders import home_folder

#: A log that grows past this is set aside, in place of the one before it.
_MOST_BYTES = 2**20


def log_crash(error: BaseException) -> str:
    """Log an unexpected error, and return a message that says where."""
    message = f"Something unexpected went wrong ({type(error).__name__}). Saved fiches are safe."
    log = log_error(error)
    return f"{message}\nThe details are in {log}." if log else message


def log_error(error: BaseException) -> Path | None:
    """Append a traceback to the log, in the home folder or else the temporary one.

    Returns the log's path, or None if neither can be written.
    """
    for folder in (home_folder(), Path(tempfile.gettempdir())):
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            log = folder / "fichier-errors.log"
            if log.exists() and log.stat().st_size > _MOST_BYTES:
                log.replace(log.with_suffix(".old"))
            with log.open("a", encoding="utf-8", errors="replace") as file:
                file.write(f"\n{datetime.now():%Y-%m-%d %H:%M:%S}\n")
                traceback.print_exception(error, file=file)
            return log
    return None
