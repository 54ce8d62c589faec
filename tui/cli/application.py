"""Opening the application."""

from pathlib import Path

import click

from lexicon.errors import FichierError


def run(path: Path | None) -> None:
    """Without a path, on the sample."""
    from tui.app import FichierApp

    app = FichierApp(path)
    app.run()
    if failure := app.finish():
        raise FichierError(failure)


@click.command()
def demo() -> None:
    """Try Fichier on a throw-away copy of the sample lexicon.

    \b
    Example:
      fichier demo
    """
    run(None)


COMMANDS = [demo]
