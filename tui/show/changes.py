"""What is said about changes to the lexicon and its file."""

from collections.abc import Iterator

from lexicon.text import counted
from sessions.workbench import Reverted, Setback

_MOST_SPARED = 200
_MOST_NAMED = 3

UNMERGED = (
    "git could not merge {name}. If it is committed as it is, one side's work is lost.\n\n"
    "git still holds both versions, and Fichier can merge them fiche by fiche."
)


def spared_lines(reverted: Reverted) -> Iterator[str]:
    """The later work that taking a step back has left alone. Nothing, if there was none."""
    if reverted.spared:
        yield "Later work was spared:"
    yield from (f"  {spared}" for spared in reverted.spared[:_MOST_SPARED])
    if len(reverted.spared) > _MOST_SPARED:
        yield f"  and {len(reverted.spared) - _MOST_SPARED:,} more"


def setback_text(file: str, setback: Setback) -> str:
    """The question to ask when the file has been replaced by an older copy."""
    count = len(setback.changes)
    named = ", ".join(setback.names(_MOST_NAMED)) + (", …" if count > _MOST_NAMED else ".")
    backup = "\n\nEither way, the lexicon as you had it is in `fichier backups`."
    return (
        f"{file} was replaced by a copy that lacks your latest work on "
        f"{counted(count, 'record')}: {named}\n\n"
        "If a sync program put an old copy back, keep your newer work.\n"
        "If you switched branch or restored a backup, take the file."
        f"{backup if setback.backup else ''}"
    )
