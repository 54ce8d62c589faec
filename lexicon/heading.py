"""What the indexes need of a fiche. It is quicker to make from the JSON than a `Fiche`."""

import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain
from operator import attrgetter
from typing import NamedTuple

from lexicon.fiche import Link, links_of, properties_of
from lexicon.schema import (
    FICHE_KEYS,
    SECTION_KEYS,
    TERM_FIELDS,
    TERM_KEYS,
    Json,
    fiche_keys,
    status_rank,
)
from lexicon.text import SOURCES_APART, words


class Trait(NamedTuple):
    """A detail that is filled in.

    `value` is the status, part of speech or region itself, or the name of an extra property.
    """

    name: str
    lang: str = ""
    value: str = ""


class Heading(NamedTuple):
    """A fiche's terms, links and stamps, and what it can be filtered by.

    In each language the best term comes first. `sources` are the fiche's, then its terms'.
    """

    id: str
    terms: Mapping[str, tuple[str, ...]]
    subjects: tuple[str, ...]
    sources: tuple[str, ...]
    traits: frozenset[Trait]
    origin: str
    created: str
    changed: str
    changed_by: str
    retired: bool
    conflicted: bool
    links: tuple[Link, ...]

    def words(self, lang: str) -> list[str]:
        """The words of its terms in a language, in lower case."""
        return words("\n".join(self.terms.get(lang, ())))

    def title(self, lang: str) -> str:
        """The best term in `lang`, or else in the first language. Without terms, the id."""
        texts = self.terms.get(lang) or next(iter(self.terms.values()), (self.id,))
        return texts[0]

    def each_source(self) -> tuple[str, ...]:
        """The distinct sources, one by one. Uniting and importing put several in one field."""
        return _apart(self.sources)


def in_order_of_entry(headings: Iterable[Heading]) -> list[Heading]:
    """The headings, oldest first. Ties go by id."""
    return sorted(headings, key=attrgetter("created", "id"))


def languages_of(headings: Iterable[Heading]) -> list[str]:
    """The languages that some fiche has a term in, as they are first met."""
    return list(dict.fromkeys(chain.from_iterable(heading.terms for heading in headings)))


def heading_of(data: Json) -> Heading:
    """The heading of a fiche's JSON, which must have passed the schema."""
    terms: dict[str, tuple[str, ...]] = {}
    sources = [data["source"]] if data.get("source") else []
    traits = [("note", "", "")] if data.get("note") else []
    if "extra" in data or not data.keys() <= FICHE_KEYS:
        traits += (("extra", "", name) for name, _ in properties_of(data, fiche_keys(data)))
    for lang, section in data["languages"].items():
        texts = []
        for term in _best_first(section):
            texts.append(term["text"])
            # Most terms and sections hold one key, and a lexicon has millions of them.
            if len(term) > 1:
                traits += _term_traits(term, lang)
                if term.get("source"):
                    sources.append(term["source"])
        if texts:
            terms[lang] = tuple(texts)
        if len(section) > 1 or not texts:
            if section.get("definition"):
                traits.append(("definition", lang, ""))
            if "extra" in section or not section.keys() <= SECTION_KEYS:
                traits += (
                    ("extra", lang, name) for name, _ in properties_of(section, SECTION_KEYS)
                )
    return Heading(
        data["id"],
        terms,
        _shared(tuple(data.get("subjects", ()))),
        _shared(tuple(sources)),
        _traits(tuple(traits)),
        data.get("origin", ""),
        data.get("created", ""),
        data.get("changed", ""),
        sys.intern(data.get("changed_by", "")),
        data.get("retired", False),
        bool(data.get("conflicts")),
        links_of(data),
    )


def terms_in(data: Json, lang: str) -> list[str]:
    """A fiche's terms in a language, best first, for an index that needs no whole heading."""
    return [term["text"] for term in _best_first(data["languages"].get(lang))]


def contexts_in(data: Json, lang: str) -> list[str]:
    """The contexts of a fiche's terms in a language, the best term's first."""
    terms = _best_first(data["languages"].get(lang))
    return [term["context"] for term in terms if term.get("context")]


def title_in(data: Json, lang: str) -> str:
    """As `Heading.title`. The heading is only made if there is no term in `lang`."""
    return next(iter(terms_in(data, lang)), "") or heading_of(data).title(lang)


def prose_of(data: Json) -> list[str]:
    """The definitions, contexts, notes and values of extra properties in a fiche's JSON."""
    texts = [data.get("note", "")]
    properties = list(properties_of(data, fiche_keys(data)))
    for section in data["languages"].values():
        if len(section) > 1 or "terms" not in section:
            texts.append(section.get("definition", ""))
            properties += properties_of(section, SECTION_KEYS)
        for term in section.get("terms", ()):
            if len(term) > 1:
                texts += term.get("context", ""), term.get("note", "")
                properties += properties_of(term, TERM_KEYS)
    return list(filter(None, [*texts, *(value for _, value in properties)]))


def _best_first(section: Json | None) -> Sequence[Json]:
    terms: Sequence[Json] = section.get("terms", ()) if section else ()
    if len(terms) > 1:
        return sorted(terms, key=lambda term: status_rank(term.get("status", "")))
    return terms


def _term_traits(term: Json, lang: str) -> Iterator[tuple[str, str, str]]:
    for name, value in term.items():
        if value and name in TERM_FIELDS:
            yield name, lang, value if name in ("status", "pos", "region") else ""
    yield from (("extra", lang, name) for name, _ in properties_of(term, TERM_KEYS))


# Thousands of fiches have the same subjects, sources and traits, and can share one object.
@lru_cache(maxsize=4096)
def _shared(names: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(map(sys.intern, names))


@lru_cache(maxsize=4096)
def _traits(found: tuple[tuple[str, str, str], ...]) -> frozenset[Trait]:
    return frozenset(map(_trait, found))


_trait = lru_cache(maxsize=4096)(Trait._make)


@lru_cache(maxsize=4096)
def _apart(sources: tuple[str, ...]) -> tuple[str, ...]:
    parts = (part for source in sources for part in source.split(SOURCES_APART))
    return tuple(dict.fromkeys(filter(None, parts)))
