"""What is done about an error that nobody expected."""

import tempfile
import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from lexicon.support.folders import home_folder


def log_crash(error: BaseException) -> str:
    """Write the traceback to a log, and return a message that says where it is."""
    message = f"Something unexpected went wrong ({type(error).__name__}). Saved fiches are safe."
    for folder in (home_folder(), Path(tempfile.gettempdir())):
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            log = folder / "fichier-errors.log"
            with log.open("a", encoding="utf-8", errors="replace") as file:
                file.write(f"\n{datetime.now():%Y-%m-%d %H:%M:%S}\n")
                traceback.print_exception(error, file=file)
            return f"{message}\nThe details are in {log}."
    return message
