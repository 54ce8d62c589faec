"""Opening the application."""

import os
import threading
import time
from contextlib import suppress
from pathlib import Path

import click

from lexicon.errors import FichierError
from tui.cli.output import remark
from tui.runtime.termination import on_termination

#: How long the application gets to give the terminal back, if there still is one.
_GRACE_SECONDS = 2


def run(path: Path | None) -> None:
    """Run the application until it is left: on that lexicon, or without one on the sample."""
    from lexicon.support.apart import building_apart
    from tui.app import FichierApp

    app = FichierApp(path)
    statuses: list[int] = []

    def rescue(status: int) -> None:
        # The file comes first, and from a thread of its own: with its terminal gone, the
        # screen's thread may be stuck in a write.
        statuses.append(status)
        app.finish()
        with suppress(RuntimeError):
            app.call_later(app.exit)
        time.sleep(_GRACE_SECONDS)
        os._exit(status)

    def stop(status: int) -> None:
        threading.Thread(target=rescue, args=[status], daemon=True).start()

    with on_termination(stop), building_apart(while_typing=True):
        try:
            app.run()
        finally:
            failure = app.finish()
    for news in app.last_news():
        remark(news)
    if failure:
        raise FichierError(failure)
    if statuses:
        raise SystemExit(statuses[0])


@click.command()
def demo() -> None:
    """Try Fichier on a throw-away copy of the sample lexicon.

    \b
    Example:
      fichier demo
    """
    run(None)
