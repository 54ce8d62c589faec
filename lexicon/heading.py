"""What the indexes need of a fiche. A lexicon keeps headings in memory, and fiches as JSON."""

import sys
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from lexicon.errors import FichierError
from lexicon.fiche import Fiche, Json
from lexicon.text import words

_NO_CONTEXTS: dict[str, tuple[str, ...]] = {}


class Heading(NamedTuple):
    id: str
    terms: Mapping[str, tuple[str, ...]]
    contexts: Mapping[str, tuple[str, ...]]
    subjects: tuple[str, ...]
    source: str
    origin: str
    created: str
    retired: bool
    conflicted: bool

    def words(self, lang: str) -> list[str]:
        return words("\n".join(self.terms.get(lang, ())))

    def title(self, lang: str) -> str:
        return (self.terms.get(lang) or next(iter(self.terms.values()), (self.id,)))[0]


def in_order_of_entry(headings: Iterable[Heading]) -> list[Heading]:
    return sorted(headings, key=lambda heading: (heading.created, heading.id))


def heading_of(data: Json) -> Heading:
    """Read a stored fiche's heading, and refuse a record that is not shaped like a fiche."""
    terms: dict[str, tuple[str, ...]] = {}
    contexts = _NO_CONTEXTS
    try:
        # Building every Fiche would triple the time to open a lexicon, so this checks by use:
        # joining texts fails on anything that is not text.
        for lang, section in data["languages"].items():
            texts = []
            for term in section["terms"]:
                texts.append(term["text"] + "")
                if len(term) > 1:
                    "".join([value or "" for key, value in term.items() if key != "extra"])
                    if term.get("context"):
                        contexts = {**contexts, lang: (*contexts.get(lang, ()), term["context"])}
            if texts:
                terms[lang] = tuple(texts)
        return Heading(
            data["id"] + "",
            terms,
            contexts,
            tuple(map(sys.intern, data.get("subjects", []) + [])),  # noqa: RUF005
            sys.intern(data.get("source", "")),
            data.get("origin", "") + "",
            data.get("created", "") + "",
            bool(data.get("retired")),
            bool(data.get("conflicts")),
        )
    except (KeyError, TypeError, AttributeError):
        fiche = Fiche.from_json(data)
    if not fiche.id:
        raise FichierError("this fiche has no id")
    return heading_of(fiche.to_json())
