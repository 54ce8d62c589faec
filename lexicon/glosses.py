"""What a term has in brackets to tell it from its homonyms: Regierung (Institution)."""

import re

#: A bracket that touches a word is part of it, as in iron(III) and colo(u)r.
_GLOSS = re.compile(r"\s+(?:\(([^()]+)\)|\[([^\[\]]+)\])(?=$|[\s,;])")
_NUMERAL = re.compile(r"[IVX]+|[\d\s.,+-]+")


def glosses(term: str) -> list[str]:
    """What stands in the term's brackets. A numeral, such as (II), is no gloss."""
    found = (round_ or square for round_, square in _GLOSS.findall(term))
    return [gloss for gloss in found if not _NUMERAL.fullmatch(gloss)]


def without_glosses(term: str) -> str:
    """The term less its glosses and their brackets. Numerals stay."""
    return _GLOSS.sub(_unless_gloss, term)


def _unless_gloss(bracket: re.Match[str]) -> str:
    return "" if glosses(bracket.group()) else bracket.group()
