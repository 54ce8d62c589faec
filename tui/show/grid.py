"""The grid of fiches: which columns it has, how wide they are, and what stands in a cell."""

import re
from collections.abc import Collection, Sequence
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz import fuzz

from lexicon.consult.order import ID_COLUMN, OTHER_COLUMNS
from lexicon.fiche import Fiche
from lexicon.heading import Heading
from lexicon.languages import language_name
from lexicon.query import Dated, Query, Spelt, Valued, Words
from lexicon.text import fold, visible
from tui.show.history import when
from tui.show.runs import Runs, fit
from tui.show.style import BAD, QUIET

#: The term that matched, for when its language may have no column.
FOUND = "found"

_FIXED_WIDTHS = {"changed": 15, "created": 10, "by": 16, ID_COLUMN: 11}
#: Beside a language's column, one of subjects or sources takes this share.
_NAMES_SHARE = 0.8
_LEAST_LANGUAGE_WIDTH = 19
#: From this width, the date of the last change is worth its room.
_ROOMY = 110
_LONGEST_CELL = 200
_LEAST_COLUMN_WIDTH = 4
_FRACTION = re.compile(r"\.\d+")
#: The blanks between two columns.
GAP = 2


class GridColumn(NamedTuple):
    """A column as it is drawn. Its name is a language's code, `FOUND` or in `OTHER_COLUMNS`."""

    name: str
    width: int


def column_title(name: str) -> str:
    if name == ID_COLUMN:
        return "id"
    return name if name in (*OTHER_COLUMNS, FOUND) else language_name(name)


def default_columns(languages: Sequence[str], width: int, needed: Sequence[str] = ()) -> list[str]:
    """As many languages as fit, beside the `needed` columns, the subject and perhaps the date."""
    if width >= _ROOMY:
        usual = ["subject", "changed"]
    elif "by" in needed:
        usual = []
    else:
        usual = ["subject"]
    others = [name for name in OTHER_COLUMNS if name in (*usual, *needed)]
    taken = sum(_FIXED_WIDTHS.get(name, _LEAST_LANGUAGE_WIDTH * _NAMES_SHARE) for name in others)
    room = int((width - taken) // _LEAST_LANGUAGE_WIDTH) - (1 if FOUND in needed else 0)
    wanted = [languages[0], *(name for name in needed if name in languages)]
    kept = list(dict.fromkeys([*wanted, *languages]))[: max(room, len(set(wanted)))]
    return [lang for lang in languages if lang in kept] + others


def columns_for(
    chosen: Sequence[str], languages: Sequence[str], query: Query, sorted_by: str, width: int
) -> list[GridColumn]:
    """The user's columns or the default ones, and for as long as it lasts what the query names."""
    needed = [*_named_by(query), *([] if chosen else [sorted_by])]
    names = list(chosen) or default_columns(languages, width, needed)
    in_any_language = any(
        isinstance(condition, Words | Spelt) and not condition.lang
        for condition in query.conditions()
    )
    if in_any_language and not set(languages) <= set(names):
        names = [FOUND, *(chosen or default_columns(languages, width, [*needed, FOUND]))]
    return _sized(list(dict.fromkeys([*names, *needed])), width)


def sought_text(query: Query) -> str:
    """Enough of a query to tell which of several synonyms it found."""
    texts = (
        fold(condition.text) if isinstance(condition, Words) else "".join(condition.pattern.pieces)
        for condition in query.conditions()
        if isinstance(condition, Words | Spelt)
    )
    return " ".join(texts)[:_LONGEST_CELL]


def has_deprecated(heading: Heading) -> bool:
    """Whether a fiche has a deprecated term, which tells if `deprecated_in` need read it."""
    return any(trait.name == "status" and trait.value == "deprecated" for trait in heading.traits)


def deprecated_in(fiche: Fiche) -> set[tuple[str, str]]:
    """A fiche's deprecated terms, each after its language.

    That is all that a row shows and a heading does not hold.
    """
    return {(lang, term.text) for lang, term in fiche.all_terms() if term.status == "deprecated"}


class ListedFiche(NamedTuple):
    """A fiche in a list: in which language it was found, and by what text."""

    heading: Heading
    deprecated: Collection[tuple[str, str]]
    found_in: str
    sought: str


def cells(listed: ListedFiche, columns: Sequence[GridColumn]) -> Runs:
    """A fiche's row, in few runs, since each is paid for all the way to the terminal."""
    runs: Runs = []
    gap = ""
    for name, width in columns:
        for text, style in fit(_cell(listed, name), width):
            last_text, last_style = runs[-1] if runs else ("", "")
            if runs and (style == last_style or text.isspace()):
                runs[-1] = last_text + gap + text, last_style
            else:
                runs.append((gap + text, style))
            gap = ""
        gap = " " * GAP
    return runs


def found_text(texts: Sequence[str], sought: str) -> str:
    """Which of several synonyms, the best first, a search has found."""

    def likeness(text: str) -> tuple[bool, float]:
        folded = fold(text[:_LONGEST_CELL])
        return folded == sought, fuzz.partial_ratio(sought, folded)

    return texts[0] if len(texts) == 1 else max(texts, key=likeness, default="")


def _cell(listed: ListedFiche, name: str) -> Runs:
    """One cell. A language's has its best term, a synonym that was found, and how many more."""
    heading, _, found_in, sought = listed
    if name == FOUND:
        found = found_text(heading.terms.get(found_in, ()), sought)
        return [(_flat(f"{found_in} "), QUIET), *_term(listed, found_in, found)] if found else []
    if name in OTHER_COLUMNS:
        return [(_flat(_other_text(heading, name)), QUIET)]
    texts = heading.terms.get(name)
    if not texts:
        return [("–", QUIET)]
    runs = _term(listed, name, texts[0])
    more = len(texts) - 1
    if more and name == found_in:
        found = found_text(texts, sought)
        if found != texts[0]:
            runs += [(" | ", QUIET), *_term(listed, name, found)]
            more -= 1
    return [*runs, (f" +{more}", QUIET)] if more else runs


def _term(listed: ListedFiche, lang: str, text: str) -> Runs:
    # The sign comes first, so that a narrow column cannot cut it off.
    if (lang, text) in listed.deprecated:
        return [("✗ ", BAD), (_flat(text), "")]
    return [(_flat(text), "")]


def _flat(text: str) -> str:
    return visible(text[:_LONGEST_CELL].replace("\n", " "))


@lru_cache(maxsize=1024)
def _last_change(stamp: str, today: date) -> str:
    """The day of a change, with its time if it was today or yesterday.

    `today` is there so that no answer is kept past midnight.
    """
    day = when(stamp, time=False)
    return when(stamp) if day in ("today", "yesterday") else day


def _other_text(heading: Heading, name: str) -> str:
    if name == "subject":
        return " | ".join(heading.subjects)
    if name == "changed":
        # Fiches that came in together differ only in the fraction of a second.
        return _last_change(_FRACTION.sub("", heading.changed), date.today())
    if name == "created":
        return when(heading.created, time=False)
    if name == "source":
        return next(iter(heading.sources), "")
    return heading.changed_by if name == "by" else heading.id


def _named_by(query: Query) -> list[str]:
    """The columns that show what a query asks about."""
    names = [lang for lang in query.missing_languages if lang.isalpha()]
    for condition in query.conditions():
        if isinstance(condition, Words | Spelt) and condition.lang:
            names.append(condition.lang)
        elif isinstance(condition, Dated):
            names += [condition.stamp, "by"] if condition.stamp == "changed" else [condition.stamp]
        elif isinstance(condition, Valued) and condition.name == "by":
            names += "changed", "by"
    return names


def _sized(names: Sequence[str], width: int) -> list[GridColumn]:
    """The columns with their widths. Those of no fixed width share what room is left."""
    shares = {
        name: _NAMES_SHARE if name in OTHER_COLUMNS else 1
        for name in names
        if name not in _FIXED_WIDTHS
    }
    room = width - GAP * (len(names) - 1) - sum(_FIXED_WIDTHS.get(name, 0) for name in names)
    unit = room / (sum(shares.values()) or 1)
    return [
        GridColumn(
            name, _FIXED_WIDTHS.get(name) or max(int(unit * shares[name]), _LEAST_COLUMN_WIDTH)
        )
        for name in names
    ]
