"""Two fiches that may be one: which of their terms agree, and which do not."""

from collections.abc import Mapping

from rich.console import RenderableType
from rich.text import Text

from lexicon.fiche import Fiche
from lexicon.review.doublettes import ClosestTerms
from lexicon.review.wording import Match
from lexicon.text import flowed, join_values, shortened
from tui.show.differences import marked_pair
from tui.show.style import GOOD, WARN, grid, hint, line

_SIGNS = {Match.SAME: ("=", GOOD), Match.DIFFERENT: ("≠", WARN)}
_NEARLY = ("≈", GOOD)
_LONGEST_PROSE = 600
_LONGEST_ORIGIN = 200


def agreement_line(agreements: Mapping[str, ClosestTerms]) -> Text:
    """The languages, grouped by how well their terms agree: `= fr de nl  ≠ it en`."""
    parts = []
    for sign in (_SIGNS[Match.SAME], _NEARLY, _SIGNS[Match.DIFFERENT]):
        languages = [lang for lang, found in agreements.items() if _sign(found) == sign]
        if languages:
            parts.append(line(sign, hint(f" {' '.join(languages)}")))
    return Text(" ").join(parts)


def compared_fiches(
    first: Fiche, second: Fiche, agreements: Mapping[str, ClosestTerms]
) -> RenderableType:
    """Two fiches side by side, with a sign between their terms in each language that both have."""
    table = grid(columns=4)
    table.expand = True
    table.columns[1].ratio = table.columns[3].ratio = 1
    table.add_row("", _origin(first), "", _origin(second))
    languages = list(dict.fromkeys([*first.languages, *second.languages]))
    for lang in languages:
        ours, theirs = (join_values(fiche.texts(lang)) for fiche in (first, second))
        found = agreements.get(lang)
        if found:
            left, right = marked_pair(ours, theirs)
            table.add_row(hint(lang), left, line(_sign(found)), right)
        elif ours or theirs:
            table.add_row(hint(lang), _prose(ours), "", _prose(theirs))
    details = {"subject": [join_values(fiche.subjects) for fiche in (first, second)]}
    for lang in languages:
        details[f"def {lang}"] = [fiche.section(lang).definition for fiche in (first, second)]
    details["note"] = [first.note, second.note]
    for label, (ours, theirs) in details.items():
        if ours or theirs:
            table.add_row(hint(label), _prose(ours), "", _prose(theirs))
    return table


def _sign(agreement: ClosestTerms) -> tuple[str, str]:
    return _SIGNS.get(agreement.likeness.match, _NEARLY)


def _origin(fiche: Fiche) -> Text:
    source = f" · {fiche.source}" if fiche.source else ""
    origin = hint(shortened(f"id {fiche.id}{source}", _LONGEST_ORIGIN))
    origin.no_wrap, origin.overflow = True, "ellipsis"
    return origin


def _prose(text: str) -> Text:
    return line(shortened(flowed(text), _LONGEST_PROSE)) if text else hint("–")
