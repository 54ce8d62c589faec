"""What is done to a lexicon's file without opening it: git, recovery and backups."""

import sys
from pathlib import Path

from lexicon.store import git
from lexicon.store.backups import backups_of as backups_of
from lexicon.store.git import is_unmerged as is_unmerged
from lexicon.store.git import lacks_driver as lacks_driver
from lexicon.store.git import merge_files as merge_files
from lexicon.store.readable import readable_lines as readable_lines
from lexicon.store.recover import recover as recover
from lexicon.text import counted

# -P keeps a folder named tui or lexicon in the user's repository from being imported.
_DRIVER = [Path(sys.executable).as_posix(), "-P", "-m", "tui"]
NO_DRIVER = (
    "git cannot merge this lexicon in this clone yet. Run `fichier git-setup` here before you pull."
)


def set_up_git(lexicon: Path) -> list[Path]:
    """Have git merge the lexicon with Fichier. Returns the files that are to be committed."""
    return git.set_up(lexicon, _DRIVER)


def finish_merge(lexicon: Path) -> str:
    """Merge both sides as git holds them. Returns what to tell the user."""
    told = [f"Merged both sides of {lexicon.name}."]
    conflicts = git.finish_merge(lexicon, _DRIVER, told.append)
    merged = " ".join(told)
    finish = "`git commit`, or `git rebase --continue`"
    if not conflicts:
        return f"{merged} Now finish in git: {finish}."
    return (
        f"{merged} {counted(conflicts, 'record')} in conflict, with both values kept. "
        f"Settle that on the Fiches screen, then `git add {lexicon.name}` and {finish}."
    )


def unmerged_warning(lexicon: Path) -> str:
    """What to tell the user of a lexicon that git has left unmerged."""
    return (
        f"git could not merge {lexicon.name}, and committing it as it is would lose one side's "
        "work.\n`fichier merge` merges both sides, fiche by fiche."
    )
