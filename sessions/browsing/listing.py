"""What there is to filter by, and working through a list fiche after fiche."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

from lexicon.errors import FichierError
from lexicon.fiche import STATUSES, Fiche
from lexicon.languages import language_name
from lexicon.query import (
    DATED,
    FILTERS,
    STATES,
    unfinished,
    with_filter,
    without_filter,
    without_language,
    written,
)
from lexicon.store.view import View
from lexicon.text import fold, sort_key
from sessions.workbench import Workbench

#: For each prefix of a filter, the values that it could take.
FilterValues = Mapping[str, Sequence[str]]

#: The fields that are offered after `has:` and `missing:`, beside the languages.
_DETAILS = ("definition", "context", "note", "subject", "source", "status", "pos", "gender")
#: A filter's name is completed once so many of its letters are typed.
_LEAST_BEGUN = 2
_MOST_COMPLETIONS = 8


class FilterOffer(NamedTuple):
    """A filter, and how many `fiches` the list would have with it.

    A subject or a source also has its `name`, and is on a `total` of fiches in the whole lexicon.
    """

    label: str
    query: str
    fiches: int
    name: str = ""
    total: int = 0

    @property
    def prefix(self) -> str:
        """The name of the filter: `subject`, for `subject:steel`."""
        return self.query.partition(":")[0]


@dataclass(frozen=True)
class Worklist:
    """The list as it was when its first fiche was opened. `lang` is the one to be filled in."""

    ids: Sequence[str]
    place: int
    lang: str = ""

    def moved(self, view: View, by: int) -> "tuple[Worklist, Fiche] | None":
        """The list at the next fiche in that direction which is still there, and that fiche."""
        end = len(self.ids) if by > 0 else -1
        for place in range(self.place + by, end, by):
            fiche = view.get(self.ids[place])
            if fiche:
                return replace(self, place=place), fiche
        return None


def names_in_use(bench: Workbench, text: str) -> list[FilterOffer]:
    """A filter for each subject, then each source, in dictionary order.

    `text` is the present query.
    """
    offers = []
    for prefix in ("subject", "source"):
        here = total = bench.finder().facets.counts(prefix)
        rest = without_filter(text, prefix, bench.view.languages())
        if rest:
            here = bench.search(bench.query(rest)).counts(prefix)
        for name in sorted(total, key=sort_key):
            offers.append(FilterOffer(name, written(prefix, name), here[name], name, total[name]))
    # Those that would leave the list empty come last.
    return sorted(offers, key=lambda offer: not offer.fiches)


def common_filters(bench: Workbench, text: str) -> list[FilterOffer]:
    """The filters that are always on offer. `text` is the present query."""
    lacking = {f"lacks {language_name(lang)}": lang for lang in bench.view.shown_languages()}
    filters = {label: without_language(lang) for label, lang in lacking.items()} | {
        "lacks a definition": "missing:definition",
        "lacks a subject": "missing:subject",
        "changed today": "changed:today",
        "created today": "created:today",
        "has a deprecated term": "status:deprecated",
        "in conflict": "is:conflict",
        "retired": "is:retired",
    }

    def found_with(new: str) -> int:
        return len(bench.search(bench.query(with_filter(text, new, bench.view.languages()))))

    return [FilterOffer(label, new, found_with(new)) for label, new in filters.items()]


def well_formed(bench: Workbench, text: str) -> str:
    """What was typed, less a filter at its end that is only begun. Empty if that is no query."""
    end = unfinished(text)
    for candidate in (text, text[: end.start] if end else ""):
        with suppress(FichierError):
            bench.query(candidate)
            return candidate
    return ""


def vocabulary(bench: Workbench) -> FilterValues:
    """The values that each filter could take in this lexicon, for `completions`."""
    subjects, sources = bench.subjects_and_sources()
    facets = bench.finder().facets
    tags = {trait.value for trait in facets.traits() if trait.name == "pos"}
    fields = [*bench.view.shown_languages(), *_DETAILS]
    return dict.fromkeys(DATED, ("today", "yesterday")) | {
        "subject": subjects,
        "source": sources,
        "status": STATUSES,
        "pos": sorted(tags),
        "by": sorted(facets.counts("by")),
        "missing": fields,
        "has": fields,
        "is": STATES,
    }


def completions(text: str, known: FilterValues) -> Iterator[tuple[int, str]]:
    """What the end of a query may become, each with the place from which it replaces that."""
    end = unfinished(text)
    if not end:
        return
    begun = fold(end.begun)
    if end.prefix:
        values = [value for value in known.get(end.prefix, ()) if fold(value).startswith(begun)]
        values.sort(key=lambda value: fold(value) != begun)
        for value in values[:_MOST_COMPLETIONS]:
            yield end.start, written(end.prefix, value) + " "
    elif len(begun) >= _LEAST_BEGUN:
        yield from ((end.start, f"{name}:") for name in FILTERS if name.startswith(begun))
