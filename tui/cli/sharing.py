"""Working as a team through git, and getting back what was damaged."""

import sys
from pathlib import Path

import click

from lexicon.text import counted
from tui.cli.output import remark, say

PATH = click.Path(path_type=Path, dir_okay=False)


@click.command()
@click.argument("base", type=PATH)
@click.argument("ours", type=PATH)
@click.argument("theirs", type=PATH)
def merge(base: Path, ours: Path, theirs: Path) -> None:
    """Merge three versions into OURS, as a git merge driver does.

    A true conflict keeps both values and flags the fiche, so the merge itself succeeds.

    \b
    Example:
      fichier merge base.json ours.json theirs.json
    """
    from lexicon.store.git import merge_files

    if conflicts := merge_files(base, ours, theirs):
        remark(
            f"{counted(conflicts, 'record')} in conflict, with both values kept: `fichier check`."
        )


@click.command("git-setup")
@click.pass_obj
def git_setup(lexicon: Path) -> None:
    """Teach this git clone to merge and diff the lexicon.

    \b
    Example:
      fichier -l steel.json git-setup
    """
    from lexicon.store.git import set_up

    # -P keeps a folder named tui or lexicon in the user's repository from being imported.
    files = set_up(lexicon, [Path(sys.executable).as_posix(), "-P", "-m", "tui"])
    say(f"Commit {' and '.join(file.name for file in files)}, and run this once in each clone.")


@click.command("git-text", hidden=True)
@click.argument("file", type=PATH)
def git_text(file: Path) -> None:
    """Print a lexicon a field a line, for git's diff.

    \b
    Example:
      fichier git-text steel.json
    """
    from lexicon.store.git import readable_lines

    for line in readable_lines(file):
        say(line)


@click.command()
@click.argument("damaged", type=PATH, required=False)
@click.option("-o", "--output", type=PATH, help="Default: NAME.recovered.json beside it.")
@click.pass_obj
def recover(lexicon: Path, damaged: Path | None, output: Path | None) -> None:
    """Copy what can be read of a damaged lexicon to a new file.

    \b
    Example:
      fichier -l steel.json recover
    """
    from lexicon.store import recover as store

    damaged = damaged or lexicon
    output = output or damaged.with_name(f"{damaged.stem}.recovered.json")
    found = store.recover(damaged, output)
    say(f"Wrote {counted(found.fiches, 'fiche')} to {output}. {damaged.name} was left as it is.")
    if found.lost:
        say(f"Could not read: {', '.join(found.lost[:50])}{' and more' * (len(found.lost) > 50)}.")


@click.command()
@click.pass_obj
def backups(lexicon: Path) -> None:
    """List the lexicon's backups, newest first. Each is a lexicon itself.

    \b
    Example:
      fichier -l steel.json backups
    """
    from lexicon.store.backups import backups_of

    for path in (found := backups_of(lexicon)):
        say(str(path))
    if not found:
        remark(f"There is no backup of {lexicon} yet.")


COMMANDS = [merge, git_setup, git_text, recover, backups]
