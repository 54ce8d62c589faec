"""What an import does that its user may not have meant, each kind counted with one example."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from lexicon.changes.respelling import is_correction
from lexicon.exchange.importing.overlay import former_places
from lexicon.fiche import Fiche
from lexicon.text import counted, shortened


class Remark(NamedTuple):
    """A kind of remark. `text` has room for the count of `noun`, and for an example."""

    noun: str
    text: str


_ADVICE = "To correct in place, use --update replace."
KEPT_OLD = Remark("fiche", "{} kept an old term beside a new one, such as {}.")
KEPT_OLD_IN_TABLE = KEPT_OLD._replace(text=f"{KEPT_OLD.text} {_ADVICE}")
SAME_ID = Remark(
    "row",
    "{} had a fiche's id but none of its terms, such as {}: added as new. "
    "Only if these are this lexicon's ids, use --update replace.",
)
ALL_NEW = Remark("row", "{} changed every term, such as {}. Are these this lexicon's ids?")
SPARED = Remark("fiche", "{} kept work done since the export, such as {}.")
RETYPED = Remark(
    "cell", "{} had been turned into a number or a date, such as {}: the stored text stays."
)
NO_MATCH = Remark("row", "{} matched no fiche, such as {}: added as new.")
SAME_FICHE = Remark("row", "{} matched the same fiche as an earlier row, such as {}.")
NO_REFERENT = Remark("link", "{} named no fiche that is here, such as {}: kept as properties.")
AMBIGUOUS = Remark("link", "{} named a term of several fiches, such as {}: kept as properties.")
CYCLE = Remark("link", "{} would have made a cycle, such as {}: kept as properties.")
_INHERITS = Remark("new term", "{} took over the details of another word, such as {}.")
_ALLOWED = Remark("term", "{} ceased to be deprecated, such as {}.")
_MOVED = Remark("term", "{} moved to another fiche, such as {}. Was one column sorted alone?")
#: The details that are unlikely to hold for another word.
_TELLING = ("status", "gender", "context", "note")
_QUOTED_WIDTH = 40


class Remarks:
    """How often each remark applies to an import, with its first example."""

    def __init__(self) -> None:
        self._counts: Counter[Remark] = Counter()
        self._examples: dict[Remark, str] = {}

    def add(self, remark: Remark, example: str) -> None:
        """Count a remark once more. Only its first example is kept."""
        self._counts[remark] += 1
        self._examples.setdefault(remark, example)

    def texts(self) -> list[str]:
        """A sentence for each kind of remark, in the order in which they first came up."""
        return [
            remark.text.format(counted(count, remark.noun), self._examples[remark])
            for remark, count in self._counts.items()
        ]


def quoted(text: str) -> str:
    """A text as an example in a message: shortened, and between quotes."""
    return f"“{shortened(text, _QUOTED_WIDTH)}”"


def old_beside_new(stored: Fiche, row: Fiche, after: Fiche) -> str:
    """An example, if the row has a new term in a language and lacks one of the stored ones."""
    for lang in row.languages:
        new = [text for text in after.texts(lang) if text not in stored.texts(lang)]
        old = [text for text in stored.texts(lang) if text not in row.texts(lang)]
        if new and old:
            return f"{quoted(old[0])} beside {quoted(new[0])}"
    return ""


def on_corrections(
    before: Mapping[str, Fiche], updated: Sequence[Fiche]
) -> Iterator[tuple[Remark, str]]:
    """The remarks on corrected fiches, each with an example. `before` has them as they were."""
    lost: set[tuple[str, str]] = set()
    gained: list[tuple[str, str]] = []
    for after in updated:
        old, new = _texts(before[after.id]), _texts(after)
        lost |= old - new
        gained += sorted(new - old)
        for lang in after.languages:
            yield from _on_details(before[after.id], after, lang)
    moved = [text for lang, text in gained if (lang, text) in lost]
    # One term may well be moved on purpose.
    if len(moved) > 1:
        yield from ((_MOVED, quoted(text)) for text in moved)


def _texts(fiche: Fiche) -> set[tuple[str, str]]:
    return {(lang, term.text) for lang, term in fiche.all_terms()}


def _on_details(before: Fiche, after: Fiche, lang: str) -> Iterator[tuple[Remark, str]]:
    """The remarks on terms that ceased to be deprecated, or kept another word's details."""
    places = former_places(before.texts(lang), after.texts(lang))
    for place, new in zip(places, after.terms(lang), strict=True):
        if place is None:
            continue
        old = before.terms(lang)[place]
        if is_correction(old.text, new.text):
            if old.status == "deprecated" and new.status != "deprecated":
                yield _ALLOWED, quoted(new.text)
            continue
        kept = [name for name in _TELLING if getattr(old, name) == getattr(new, name) != ""]
        if kept:
            details = ", ".join(new.status if name == "status" else name for name in kept)
            yield _INHERITS, f"{quoted(new.text)} from {quoted(old.text)} ({details})"
