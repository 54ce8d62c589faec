"""The record: one concept, on the three levels that TBX has (concept, language, term)."""

import secrets
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from lexicon import limits
from lexicon.errors import FichierError

Json = dict[str, Any]

STATUSES = ("preferred", "admitted", "deprecated")
TERM_FIELDS = ("status", "pos", "gender", "context", "source", "note", "region")
STAMPS = ("created", "changed", "changed_by", "replaces")
_FICHE_FIELDS = ("source", "note", "origin", *STAMPS)
_FICHE_KEYS = {"id", "subjects", "languages", "extra", "retired", "conflicts", *_FICHE_FIELDS}
_TERM_KEYS = {"text", "extra", *TERM_FIELDS}
_SECTION_KEYS = {"terms", "definition", "extra"}


class Property(NamedTuple):
    """An imported property that has no field of its own, kept so that exports give it back."""

    name: str
    value: str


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

    def to_json(self) -> Json:
        return {"text": self.text} | _filled(self, TERM_FIELDS)

    @classmethod
    def from_json(cls, data: Json) -> "Term":
        fields = {name: _text(data, name) for name in TERM_FIELDS if name in data}
        return cls(_text(data, "text"), **fields, extra=_extra(data, _TERM_KEYS))


@dataclass(frozen=True, slots=True)
class Section:
    """One language of a fiche."""

    terms: tuple[Term, ...] = ()
    definition: str = ""
    extra: tuple[Property, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.terms or self.definition or self.extra)

    def to_json(self) -> Json:
        return _filled(self, ("definition",)) | {"terms": [t.to_json() for t in self.terms]}

    @classmethod
    def from_json(cls, data: Json) -> "Section":
        terms = tuple(map(Term.from_json, data.get("terms", ())))
        return cls(terms, _text(data, "definition"), _extra(data, _SECTION_KEYS))


@dataclass(frozen=True, slots=True)
class Fiche:
    """One concept.

    `origin` is the id that it had in an imported file, where that id was taken. `replaces` is when
    the version before this one was changed, which lets a merge tell a follow-up from a stale copy.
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

    @classmethod
    def of(cls, **terms: str | Sequence[str]) -> "Fiche":
        """A new fiche from plain terms: `Fiche.of(fr="pont", en=["bridge", "span"])`."""
        languages = {
            lang: Section(tuple(map(Term, [texts] if isinstance(texts, str) else texts)))
            for lang, texts in terms.items()
        }
        return cls(new_id(), languages)

    def section(self, lang: str) -> Section:
        return self.languages.get(lang) or Section()

    def terms(self, lang: str) -> tuple[Term, ...]:
        return self.section(lang).terms

    def texts(self, lang: str) -> list[str]:
        return [term.text for term in self.terms(lang)]

    def ranked_terms(self, lang: str) -> list[Term]:
        """Preferred terms first and deprecated ones last, otherwise as entered."""
        order = {"preferred": 0, "deprecated": 2}
        return sorted(self.terms(lang), key=lambda term: order.get(term.status, 1))

    def usable_texts(self, lang: str) -> list[str]:
        """The terms that a translator may use, best first."""
        return [term.text for term in self.ranked_terms(lang) if term.status != "deprecated"]

    def all_terms(self) -> Iterator[tuple[str, Term]]:
        for lang, section in self.languages.items():
            for term in section.terms:
                yield lang, term

    def title(self, lang: str = "") -> str:
        """A term to call the fiche by, in `lang` if it has one."""
        terms = self.ranked_terms(lang) or [term for _, term in self.all_terms()]
        return terms[0].text if terms else self.id

    def with_section(self, lang: str, section: Section) -> "Fiche":
        languages = {**self.languages, lang: section}
        return replace(self, languages={k: v for k, v in languages.items() if v})

    def unstamped(self) -> "Fiche":
        return replace(self, created="", changed="", changed_by="", replaces="")

    def validate(self) -> None:
        """Refuse a fiche without a term, or with a field past its limit."""
        if not any(self.all_terms()):
            raise FichierError("A fiche needs at least one term.")
        for lang, term in self.all_terms():
            limits.require_within(term.text, limits.TERM, f"A term in {lang}")
            if not term.text.strip():
                raise FichierError(f"A term in {lang} is empty.")
            if term.status and term.status not in STATUSES:
                raise FichierError(f"{term.status!r} is no status; use {', '.join(STATUSES)}.")
        limits.require_within(max(self._values(), key=len), limits.FIELD, "A field")

    def _values(self) -> list[str]:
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
        data: Json = {"id": self.id, "subjects": list(self.subjects)}
        data["languages"] = {lang: part.to_json() for lang, part in self.languages.items()}
        data |= _filled(self, (*_FICHE_FIELDS, "retired"))
        if self.conflicts:
            data["conflicts"] = list(self.conflicts)
        return data

    @classmethod
    def from_json(cls, data: Json) -> "Fiche":
        try:
            subjects = data.get("subjects") or []
            if not isinstance(subjects, list) or not all(isinstance(s, str) for s in subjects):
                raise TypeError("subjects must be a list of texts")
            return cls(
                _text(data, "id"),
                {lang: Section.from_json(part) for lang, part in data["languages"].items()},
                tuple(subjects),
                extra=_extra(data, _FICHE_KEYS),
                retired=bool(data.get("retired")),
                conflicts=tuple(data.get("conflicts", ())),
                **{name: _text(data, name) for name in _FICHE_FIELDS if name in data},
            )
        except KeyError as error:
            raise FichierError(f"this is not a fiche: it lacks {error}") from None
        except (TypeError, AttributeError) as error:
            raise FichierError(f"this is not a fiche: {error}") from None


def new_id() -> str:
    """Fifty random bits: two people will not pick the same. A letter first suits XML."""
    letters = "abcdefghjkmnpqrstvwxyz"
    number = secrets.randbits(64)
    digits = letters + "0123456789"
    return letters[(number >> 45) % 22] + "".join(digits[number >> 5 * i & 31] for i in range(9))


def _filled(record: Term | Section | Fiche, names: Sequence[str]) -> Json:
    data = {name: value for name in names if (value := getattr(record, name))}
    if record.extra:
        data["extra"] = [{"name": name, "value": value} for name, value in record.extra]
    return data


def _text(data: Json, name: str) -> str:
    value = data.get(name)
    if value is not None and not isinstance(value, str):
        raise TypeError(f"{name} must be text")
    return value or ""


def _extra(data: Json, known: set[str]) -> tuple[Property, ...]:
    """The listed properties, then any key that another tool added, so that it is not lost."""
    if "extra" not in data and data.keys() <= known:
        return ()
    listed = [Property(_text(item, "name"), _text(item, "value")) for item in data.get("extra", ())]
    return (*listed, *(Property(key, str(data[key])) for key in data if key not in known))
