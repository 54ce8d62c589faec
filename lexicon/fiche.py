"""The record: one concept, on the three levels that TBX has (concept, language, term)."""

import secrets
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from operator import attrgetter
from typing import NamedTuple

import orjson

from lexicon import limits
from lexicon.errors import FichierError
from lexicon.languages import NO_REGION
from lexicon.schema import (
    FICHE_FIELDS,
    SECTION_KEYS,
    TERM_FIELDS,
    TERM_KEYS,
    Json,
    are_links,
    checked_fiche,
    fiche_keys,
    status_rank,
)
from lexicon.text import shortened

STATUSES = ("preferred", "admitted", "deprecated")
_details_of = attrgetter(*TERM_FIELDS, "extra")

_ID_LETTERS = "abcdefghjkmnpqrstvwxyz"
#: There are 32 of them, so each spells five bits.
_ID_SYMBOLS = _ID_LETTERS + "0123456789"
_SYMBOLS_AFTER_LETTER = 9


class Property(NamedTuple):
    """An imported property that has no field of its own, kept so that exports give it back."""

    name: str
    value: str


class ForeignText(Property):
    """A key that another program added. It reads as a property, and is stored as it came."""


class ForeignJson(Property):
    """A key that another program added, with a value that is no text. `value` is its JSON."""


def edited_property(stored: Property | None, name: str, value: str) -> Property:
    """The property that takes the place of `stored` after an edit.

    Another program's key stays one while it keeps its name, and stays JSON while it is valid.
    """
    if not isinstance(stored, ForeignText | ForeignJson) or name != stored.name:
        return Property(name, value)
    if isinstance(stored, ForeignJson):
        with suppress(ValueError):
            orjson.loads(value)
            return ForeignJson(name, value)
    return ForeignText(name, value)


class Link(NamedTuple):
    """A link to the fiche whose id is `to`.

    `type` is broader or related. Narrower is the inverse of broader, and is not stored.
    """

    type: str
    to: str


@dataclass(frozen=True, slots=True)
class Term:
    """A word or a whole example phrase."""

    text: str
    status: str = ""
    pos: str = ""
    gender: str = ""
    context: str = ""
    source: str = ""
    note: str = ""
    region: str = ""
    extra: tuple[Property, ...] = ()

    def is_bare(self) -> bool:
        """Whether the term is only its text.

        Most are, and an import checks and writes millions of them.
        """
        return not any(_details_of(self))

    def grammar(self) -> str:
        """The part of speech, gender and region, for reading: `noun, neuter`.

        Neuter is written in full, since n would be both a noun and neuter.
        """
        gender = "neuter" if self.gender == "n" else self.gender
        region = "" if self.region in NO_REGION else self.region
        return ", ".join(shortened(detail, 20) for detail in (self.pos, gender, region) if detail)

    def to_json(self) -> Json:
        """The term as it is stored, without its empty fields."""
        if self.is_bare():
            return {"text": self.text}
        return _with_foreign_keys({"text": self.text} | _filled(self, TERM_FIELDS), self.extra)

    @classmethod
    def from_json(cls, data: Json) -> "Term":
        """Read a stored term. Keys that are not Fichier's become extra properties."""
        if len(data) == 1 and "text" in data:
            return cls(_text(data, "text"))
        fields = {name: _text(data, name) for name in TERM_FIELDS if name in data}
        return cls(_text(data, "text"), **fields, extra=properties_of(data, TERM_KEYS))


@dataclass(frozen=True, slots=True)
class Section:
    """One language of a fiche."""

    terms: tuple[Term, ...] = ()
    definition: str = ""
    extra: tuple[Property, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.terms or self.definition or self.extra)

    def to_json(self) -> Json:
        """The section as it is stored. It always lists its terms, even if there are none."""
        terms = {"terms": list(map(Term.to_json, self.terms))}
        if not (self.definition or self.extra):
            return terms
        return _with_foreign_keys(_filled(self, ("definition",)) | terms, self.extra)

    @classmethod
    def from_json(cls, data: Json) -> "Section":
        """Read a stored section. Keys that are not Fichier's become extra properties."""
        terms = tuple(map(Term.from_json, data.get("terms", ())))
        return cls(terms, _text(data, "definition"), properties_of(data, SECTION_KEYS))


_NO_SECTION = Section()


@dataclass(frozen=True, slots=True)
class Fiche:
    """One concept.

    `origin` is the id that it had in an imported file, where that id was taken. `replaces` is when
    the version before this one was changed.
    """

    id: str = ""
    languages: Mapping[str, Section] = field(default_factory=dict)
    subjects: tuple[str, ...] = ()
    source: str = ""
    note: str = ""
    extra: tuple[Property, ...] = ()
    origin: str = ""
    created: str = ""
    changed: str = ""
    changed_by: str = ""
    replaces: str = ""
    retired: bool = False
    conflicts: tuple[Json, ...] = ()
    links: tuple[Link, ...] = ()

    @classmethod
    def of(cls, **terms: str | Sequence[str]) -> "Fiche":
        """A new fiche from plain terms: `Fiche.of(fr="pont", en=["bridge", "span"])`."""
        languages = {
            lang: Section(tuple(map(Term, [texts] if isinstance(texts, str) else texts)))
            for lang, texts in terms.items()
        }
        return cls(new_id(), languages)

    def section(self, lang: str) -> Section:
        """What the fiche has in a language, or an empty section."""
        return self.languages.get(lang, _NO_SECTION)

    def terms(self, lang: str) -> tuple[Term, ...]:
        """The terms in a language, as they were entered."""
        return self.section(lang).terms

    def texts(self, lang: str) -> list[str]:
        """The texts of the terms in a language, deprecated ones included."""
        return [term.text for term in self.terms(lang)]

    def ranked_terms(self, lang: str) -> list[Term]:
        """The terms in a language: preferred first and deprecated last, otherwise as entered."""
        return sorted(self.terms(lang), key=lambda term: status_rank(term.status))

    def usable_texts(self, lang: str) -> list[str]:
        """The terms that a translator may use, best first."""
        return [term.text for term in self.ranked_terms(lang) if term.status != "deprecated"]

    def all_terms(self) -> Iterator[tuple[str, Term]]:
        """Every term, each with its language."""
        for lang, section in self.languages.items():
            for term in section.terms:
                yield lang, term

    def title(self, lang: str = "") -> str:
        """A term to call the fiche by: the best in `lang`, or else the first that may be used."""
        terms = self.ranked_terms(lang)
        if not terms:
            every = (term for code in self.languages for term in self.ranked_terms(code))
            terms = sorted(every, key=lambda term: term.status == "deprecated")
        return terms[0].text if terms else self.id

    def name(self) -> str:
        """The title and the id, so that a user can find the fiche from a message."""
        return f"{shortened(self.title(), 40)} (id {shortened(self.id, 20)})"

    def with_section(self, lang: str, section: Section) -> "Fiche":
        """A copy with this section for the language. Empty sections are left out."""
        languages = {**self.languages, lang: section}
        return replace(self, languages={code: part for code, part in languages.items() if part})

    def unstamped(self) -> "Fiche":
        """A copy without the record of when it was made and changed, and by whom."""
        return replace(self, created="", changed="", changed_by="", replaces="")

    def validate(self) -> None:
        """Refuse a fiche without a term, or with a field past its limit."""
        terms = list(self.all_terms())
        if not terms:
            raise FichierError("A fiche needs at least one term.")
        for lang, term in terms:
            if len(term.text) > limits.TERM:
                limits.require_within(term.text, limits.TERM, f"A term in {lang}")
            if not term.text.strip():
                raise FichierError(f"A term in {lang} is empty.")
            if term.status and term.status not in STATUSES:
                raise FichierError(f"{term.status!r} is no status; use {', '.join(STATUSES)}.")
        longest = max(filter(None, self._values()), key=len, default="")
        limits.require_within(longest, limits.FIELD, "A field")

    def _values(self) -> list[str]:
        """The texts that are held to the limit of a field."""
        values = [self.id, self.source, self.note, *self.subjects]
        extra = list(self.extra)
        for section in self.languages.values():
            values.append(section.definition)
            extra += section.extra
            for term in section.terms:
                values += term.context, term.source, term.note, term.pos, term.gender
                extra += term.extra
        return values + [text for pair in extra for text in pair]

    def to_json(self) -> Json:
        """The fiche as it is stored, with other programs' keys where they came."""
        data: Json = {"id": self.id, "subjects": list(self.subjects)}
        data["languages"] = {lang: part.to_json() for lang, part in self.languages.items()}
        data |= _filled(self, (*FICHE_FIELDS, "retired"))
        if self.links:
            data["links"] = [link._asdict() for link in self.links]
        if self.conflicts:
            data["conflicts"] = list(self.conflicts)
        return _with_foreign_keys(data, self.extra)

    @classmethod
    def from_json(cls, data: Json) -> "Fiche":
        """Read a fiche. The schema mends what is plainly meant, and refuses anything else."""
        return cls.from_checked(checked_fiche(data))

    @classmethod
    def from_checked(cls, data: Json) -> "Fiche":
        """As `from_json`, for JSON that has passed the schema already."""
        return cls(
            data.get("id", ""),
            {lang: Section.from_json(part) for lang, part in data["languages"].items()},
            tuple(data.get("subjects", ())),
            extra=properties_of(data, fiche_keys(data)),
            retired=data.get("retired", False),
            conflicts=tuple(data.get("conflicts", ())),
            links=links_of(data),
            **{name: data[name] for name in FICHE_FIELDS if name in data},
        )


def new_id() -> str:
    """A new id of some fifty random bits, so that two people will not pick the same.

    It begins with a letter, which suits XML.
    """
    number = secrets.randbits(64)
    symbols = ""
    for _ in range(_SYMBOLS_AFTER_LETTER):
        symbols += _ID_SYMBOLS[number % 32]
        number //= 32
    return _ID_LETTERS[number % len(_ID_LETTERS)] + symbols


def _filled(record: Term | Section | Fiche, names: Sequence[str]) -> Json:
    """The JSON of those named fields that hold something, and of the listed properties."""
    data = {name: value for name in names if (value := getattr(record, name))}
    if not record.extra:
        return data
    listed = [item for item in record.extra if not isinstance(item, ForeignText | ForeignJson)]
    if listed:
        data["extra"] = [{"name": name, "value": value} for name, value in listed]
    return data


def _with_foreign_keys(data: Json, extra: Sequence[Property]) -> Json:
    """Give other programs' keys their place back."""
    for item in extra:
        if not isinstance(item, ForeignText | ForeignJson):
            continue
        if item.name in data:
            # Uniting two fiches can bring two values for one key.
            data.setdefault("extra", []).append(item._asdict())
        elif isinstance(item, ForeignText):
            data[item.name] = item.value
        else:
            data[item.name] = orjson.loads(item.value)
    return data


def _text(data: Json, name: str) -> str:
    value = data.get(name)
    if value is not None and not isinstance(value, str):
        raise TypeError(f"{name} must be text")
    return value or ""


def links_of(data: Json) -> tuple[Link, ...]:
    """The links in a fiche's JSON. There are none if another program has used the key."""
    if "links" not in data or not are_links(data["links"]):
        return ()
    return tuple(Link(**link) for link in data["links"])


def properties_of(data: Json, known: frozenset[str]) -> tuple[Property, ...]:
    """The listed properties, then any key that another tool added, so that it is not lost."""
    if "extra" not in data and data.keys() <= known:
        return ()
    listed = [Property(_text(item, "name"), _text(item, "value")) for item in data.get("extra", ())]
    return (*listed, *(_foreign(key, data[key]) for key in data if key not in known))


def _foreign(key: str, value: object) -> Property:
    if isinstance(value, str):
        return ForeignText(key, value)
    return ForeignJson(key, orjson.dumps(value, default=str).decode())
