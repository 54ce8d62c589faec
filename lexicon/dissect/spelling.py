"""How a word's spelling changes when it becomes the first part of a compound, undone."""

import re
from collections.abc import Iterator
from typing import Literal

from lexicon.languages.language import Language

#: None; a linking s; another link; a lost ending, as in Schul-; a verb without its ending.
SeamChange = Literal["plain", "s", "link", "dropped", "verb"]

_UMLAUTS = str.maketrans("aou", "äöü")
_LAST_BACK_VOWEL = re.compile(r"(au|[aou])(?=[^aeiouäöü]*(e[lnr]?)?$)")


def with_umlaut(stem: str) -> str:
    """buch → büch, haus → häus, vogel → vögel."""
    return _LAST_BACK_VOWEL.sub(lambda m: m[0][0].translate(_UMLAUTS) + m[0][1:], stem, count=1)


def bases(form: str, known: Language) -> Iterator[tuple[str, str, SeamChange]]:
    """Words that `form` might stand for, each with its linking element and the kind of change."""
    yield form, "", "plain"
    for link in known.links if form.endswith(known.links) else ():
        if form.endswith(link) and len(stem := form[: -len(link)]) > 1:
            yield stem, link, "s" if link == "s" else "link"
            for base in known.stems_before_link(stem, link):
                yield base, link, "dropped" if link == "s" else "link"
    if "e" in known.dropped:
        yield form + "e", "", "dropped"
    for infinitive in known.infinitives(form):
        yield infinitive, "", "verb"
