"""What the indexes need of a fiche. A lexicon keeps headings in memory, and fiches as JSON."""

import sys
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from lexicon.schema import Json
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
    """The heading of a fiche's JSON, which must have passed the schema."""
    terms: dict[str, tuple[str, ...]] = {}
    contexts = _NO_CONTEXTS
    for lang, section in data["languages"].items():
        texts = []
        for term in section.get("terms", ()):
            texts.append(term["text"])
            if term.get("context"):
                contexts = {**contexts, lang: (*contexts.get(lang, ()), term["context"])}
        if texts:
            terms[lang] = tuple(texts)
    return Heading(
        data["id"],
        terms,
        contexts,
        tuple(map(sys.intern, data.get("subjects", ()))),
        sys.intern(data.get("source", "")),
        data.get("origin", ""),
        data.get("created", ""),
        data.get("retired", False),
        bool(data.get("conflicts")),
    )
