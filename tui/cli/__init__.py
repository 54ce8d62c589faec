"""The command line. Each command imports what it needs, so that --help answers at once."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

import click

from lexicon.errors import FichierError, explain
from lexicon.text import visible
from tui.cli import (
    application,
    changing,
    completion,
    consulting,
    editing,
    exchanging,
    harvesting,
    methods,
    options,
    reviewing,
    sharing,
    verifying,
)
from tui.cli.grouped import GroupedByJob

__all__: list[str] = []


@click.group(
    cls=GroupedByJob,
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.option(
    "-l",
    "--lexicon",
    type=options.UserPath(dir_okay=False),
    envvar="FICHIER_LEXICON",
    default="lexicon.json",
    help="The lexicon. Default: FICHIER_LEXICON, else ./lexicon.json.",
)
@click.version_option(package_name="fichier", message="fichier %(version)s")
@click.pass_context
def fichier(context: click.Context, lexicon: Path) -> None:
    """A workbench for terminologists. With no command, the application opens.
    Each command has a --help of its own.

    \b
    Example:
      fichier demo
      fichier -l steel.json import terms.xlsx
      fichier -l steel.json
    """
    context.obj = lexicon
    if context.invoked_subcommand is None:
        application.run(lexicon)


fichier.add_job(
    "Find terms and enter them",
    harvesting.extract,
    harvesting.suggest,
    editing.add,
    exchanging.import_,
)
fichier.add_job("Look up", consulting.search, consulting.ask, consulting.gloss)
fichier.add_job(
    "Keep the lexicon in order",
    reviewing.check,
    changing.edit,
    changing.unite,
    changing.link,
    reviewing.prune,
)
fichier.add_job(
    "Check translations, and hand over", verifying.verify, exchanging.export, consulting.glossary
)
fichier.add_job(
    "Teach and study", methods.dissect, methods.segment, methods.address, reviewing.memory
)
fichier.add_job(
    "Go back",
    changing.undo,
    exchanging.undo_import,
    changing.history,
    sharing.backups,
    sharing.recover,
)
fichier.add_job("Work as a team", sharing.git_setup, sharing.merge, sharing.git_text)
fichier.add_job("Get started", application.demo, completion.completion)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and turn whatever goes wrong into a line or two."""
    for stream in (sys.stdout, sys.stderr):
        # Redirected output on Windows would otherwise be in a code page that lacks most letters.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        code = fichier.main(arguments, "fichier", standalone_mode=False, windows_expand_args=False)
        sys.stdout.flush()
        return code if isinstance(code, int) else 0
    except click.UsageError as error:
        path = error.ctx.command_path if error.ctx else "fichier"
        return _fail(f"{' '.join(error.format_message().split())}\nSee `{path} --help`.", 2)
    except options.MalformedQuery as error:
        return _fail(str(error), 2)
    except FichierError as error:
        return _fail(str(error))
    except (click.Abort, KeyboardInterrupt):
        return _fail("Interrupted.")
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        return _fail(f"{error.filename or 'Input or output failed'}: {explain(error)}.")
    except MemoryError:
        return _fail("Out of memory. To import a part of a large file, use --only.")
    except Exception as error:
        from tui.runtime.crash import log_crash

        return _fail(log_crash(error))


def _fail(message: str, code: int = 1) -> int:
    print(f"fichier: {visible(message, lines=True)}", file=sys.stderr)
    return code
