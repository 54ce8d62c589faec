"""Working as a team through git, and getting back what was damaged."""

from pathlib import Path

import click

from lexicon.text import counted
from tui.cli import options
from tui.cli.output import remark, say

PATH = options.UserPath(dir_okay=False)
_MOST_LOST_NAMED = 50


@click.command()
@click.argument("files", type=PATH, nargs=-1, metavar="[BASE OURS THEIRS]")
@click.pass_obj
def merge(lexicon: Path, files: tuple[Path, ...]) -> None:
    """Finish a merge at which git has stopped.

    Given three files, it merges them into OURS. A true conflict keeps both values and flags the
    fiche, so the merge itself succeeds.

    \b
    Example:
      fichier -l steel.json merge
      fichier merge base.json ours.json theirs.json
    """
    from sessions.tasks import sharing

    if not files:
        say(sharing.finish_merge(lexicon))
        return
    if len(files) != 3:
        raise click.UsageError("Give BASE, OURS and THEIRS, or no file at all.")
    base, ours, theirs = files
    conflicts = sharing.merge_files(base, ours, theirs, remark)
    if conflicts:
        remark(_in_conflict(conflicts))


def _in_conflict(count: int) -> str:
    return f"{counted(count, 'record')} in conflict, with both values kept: `fichier check`."


@click.command("git-setup")
@click.pass_obj
def git_setup(lexicon: Path) -> None:
    """Teach this git clone to merge and diff the lexicon.

    \b
    Example:
      fichier -l steel.json git-setup
    """
    from sessions.tasks import sharing

    files = sharing.set_up_git(lexicon)
    say(f"Commit {' and '.join(file.name for file in files)}, and run this once in each clone.")
    if sharing.is_unmerged(lexicon):
        remark(sharing.unmerged_warning(lexicon))


@click.command("git-text", hidden=True)
@click.argument("file", type=PATH)
def git_text(file: Path) -> None:
    """Print a lexicon a field a line, for git's diff.

    \b
    Example:
      fichier git-text steel.json
    """
    from sessions.tasks.sharing import readable_lines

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
    from sessions.tasks import sharing

    damaged = damaged or lexicon
    output = output or damaged.with_name(f"{damaged.stem}.recovered.json")
    found = sharing.recover(damaged, output)
    say(f"Wrote {counted(found.fiches, 'fiche')} to {output}. {damaged.name} was left as it is.")
    if found.lost:
        more = " and more" if len(found.lost) > _MOST_LOST_NAMED else ""
        say(f"Could not read: {', '.join(found.lost[:_MOST_LOST_NAMED])}{more}.")
    if found.cut_short:
        say("The end of the file is missing. A copy in `fichier backups` may hold more.")
    if found.conflicts:
        say(_in_conflict(found.conflicts))


@click.command()
@click.pass_obj
def backups(lexicon: Path) -> None:
    """List the lexicon's backups, newest first. Each is a lexicon itself.

    \b
    Example:
      fichier -l steel.json backups
    """
    from sessions.tasks.sharing import backups_of

    found = backups_of(lexicon)
    for path in found:
        say(str(path))
    if not found:
        remark(f"There is no backup of {lexicon} yet.")
