"""What a term has in brackets to tell it from its homonyms: Regierung (Institution)."""

import re

#: A bracket that touches a word is part of it, as in iron(III) and colo(u)r.
_GLOSS = re.compile(r"\s+(?:\(([^()]+)\)|\[([^\[\]]+)\])(?=$|[\s,;])")
_NUMERAL = re.compile(r"[IVX]+|[\d\s.,+-]+")


def glosses(term: str) -> list[str]:
    found = (round_ or square for round_, square in _GLOSS.findall(term))
    return [gloss for gloss in found if not _NUMERAL.fullmatch(gloss)]


def without_glosses(term: str) -> str:
    return _GLOSS.sub(lambda match: "" if glosses(match.group()) else match.group(), term)
