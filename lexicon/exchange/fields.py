"""Putting a file's named properties into a fiche's fields, and what has no field into `extra`."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from lexicon.changes.unite import both
from lexicon.exchange.field_names import field_named
from lexicon.fiche import Fiche, Property, Section, Term
from lexicon.picklists import gender_of, is_yes, pos_of, squeezed, status_of
from lexicon.text import SOURCES_APART, clean, clean_term

_PLAIN_STATUSES = {"preferred", "admitted", "deprecated"}
#: A property whose name has one of these in it may be a tool's own field for a status.
_LABELS = ("stat", "usage", "type", "label", "valid", "eval", "approv", "norm")
_LONGEST_LABEL = 60
#: Stands for every language, among those whose terms are forbidden.
_EVERY_LANGUAGE = ""
_FLAGS_APART = re.compile(r"\s*[,;|]\s*")


@dataclass(slots=True)
class Level:
    """A concept, a language or a term, while it is being read."""

    fields: dict[str, Any] = field(default_factory=dict)
    extra: list[Property] = field(default_factory=list)

    def join(self, name: str, value: str) -> None:
        """Add a value to a field, after what it holds. One that is there already is not added."""
        between = SOURCES_APART if name == "source" else "\n"
        self.fields[name] = both(self.fields.get(name, ""), value, between)

    def set_text(self, text: str) -> None:
        """Give a term its text, on one line."""
        self.fields["text"] = clean_term(text)

    def keep(self, name: str, value: str) -> None:
        """Keep a value that has no field as an extra property, once."""
        item = Property(name, value)
        if item not in self.extra:
            self.extra.append(item)


class EntryBuilder:
    """One entry, while it is being read. Values are cleaned here, and empty ones ignored.

    The `of_` methods each take a property and put it where it belongs. Its `role` is the field that
    it fills. If that is not given, it is looked up by the property's name.
    """

    def __init__(self, file_id: str = "") -> None:
        self.id = clean(file_id)
        self.concept = Level()
        self.subjects: list[str] = []
        self.sections: dict[str, Level] = {}
        self.terms: dict[str, list[Level]] = {}
        #: The languages whose terms are all forbidden, which may be `_EVERY_LANGUAGE`.
        self._forbidden: set[str] = set()
        #: The definitions by language, then by region.
        self._definitions: dict[str, dict[str, str]] = {}

    def section(self, lang: str) -> Level:
        """A language's level, which is begun if it is new."""
        if lang not in self.sections:
            self.sections[lang], self.terms[lang] = Level({}, []), []
        return self.sections[lang]

    def add_term(self, lang: str, region: str, text: str) -> Level:
        """Add a term, and return its level for the details that follow."""
        self.section(lang)
        term = Level({"text": clean_term(text), "region": region}, [])
        self.terms[lang].append(term)
        return term

    def of_concept(self, name: str, value: str, role: str = "") -> None:
        """Take a property of the whole concept. One that forbids it deprecates every term."""
        value = clean(value)
        if not value:
            return
        role = role or field_named(name)
        if role == "subject":
            self.subjects.append(value)
        elif role in ("source", "note"):
            self.concept.join(role, value)
        else:
            if _forbids(name, role, value):
                self._forbidden.add(_EVERY_LANGUAGE)
            self.concept.keep(name, value)

    def define(self, lang: str, region: str, definition: str) -> None:
        """Add to the definition of a language, or of one region of it."""
        self.section(lang)
        by_region = self._definitions.setdefault(lang, {})
        by_region[region] = both(by_region.get(region, ""), definition)

    def of_language(
        self, lang: str, name: str, value: str, role: str = "", region: str = ""
    ) -> None:
        """Take a property of a language. One that forbids it deprecates all of its terms."""
        value = clean(value)
        if not value:
            return
        role = role or field_named(name)
        if role == "definition":
            self.define(lang, region, value)
        else:
            if _forbids(name, role, value):
                self._forbidden.add(lang)
            self.section(lang).keep(name, value)

    def of_term(self, lang: str, term: Level, name: str, value: str, role: str = "") -> None:
        """Take a property of a term. A definition or a subject moves up to its own level.

        A deprecated term stays so. A status in other words than Fichier's is kept as it came too.
        """
        value = clean(value)
        if not value:
            return
        role = role or field_named(name)
        status = ""
        if _forbids(name, role, value):
            status = "deprecated"
        elif role == "status":
            status = status_of(value)
        if status:
            if term.fields.get("status") != "deprecated":
                term.fields["status"] = status
            if squeezed(value).removesuffix("termadmnsts") not in _PLAIN_STATUSES:
                term.keep(name, value)
        elif role in ("context", "source", "note"):
            term.join(role, value)
        elif role in ("pos", "gender") and role not in term.fields:
            term.fields[role] = pos_of(value) if role == "pos" else gender_of(value)
        elif role == "definition":
            self.define(lang, term.fields["region"], value)
        elif role == "subject":
            self.subjects.append(value)
        else:
            term.keep(name, value)

    def all_terms(self) -> Iterable[tuple[str, Level]]:
        """Each term so far, with its language."""
        return ((lang, term) for lang, terms in self.terms.items() for term in terms)

    def build(self) -> Fiche:
        """The fiche, without empty terms, exact repeats of a term or empty languages."""
        languages = {}
        for lang, level in self.sections.items():
            forbidden = _EVERY_LANGUAGE in self._forbidden or lang in self._forbidden
            terms = [_term(term, forbidden) for term in self.terms[lang] if term.fields["text"]]
            distinct = tuple(dict.fromkeys(terms) if len(terms) > 1 else terms)
            definition = _one_definition(self._definitions.get(lang))
            if distinct or definition or level.extra:
                languages[lang] = Section(distinct, definition, tuple(level.extra))
        subjects = tuple(dict.fromkeys(self.subjects))
        extra = tuple(self.concept.extra)
        return Fiche(self.id, languages, subjects, **self.concept.fields, extra=extra)


def _term(level: Level, forbidden: bool) -> Term:
    fields = level.fields | {"status": "deprecated"} if forbidden else level.fields
    return Term(**fields, extra=tuple(level.extra)) if level.extra else Term(**fields)


def _one_definition(by_region: dict[str, str] | None) -> str:
    """A language's single definition. Where its varieties have their own, each is labelled."""
    if not by_region:
        return ""
    if len(set(by_region.values())) == 1:
        return next(iter(by_region.values()))
    return "\n".join(f"({region}) {text}" if region else text for region, text in by_region.items())


def _forbids(name: str, role: str, value: str) -> bool:
    """Whether a property says that a term must not be used.

    Tools name the field as they like, so any short label that says "forbidden" counts.
    """
    if role == "forbidden":
        return is_yes(value) or status_of(value) == "deprecated"
    if role == "flags":
        return any(status_of(flag) == "deprecated" for flag in _FLAGS_APART.split(value))
    labelled = role == "status" or (not role and any(word in squeezed(name) for word in _LABELS))
    return labelled and len(value) < _LONGEST_LABEL and status_of(value) == "deprecated"
