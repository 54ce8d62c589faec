"""The fields of a fiche by name, as queries, changes and comparisons speak of them."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from lexicon.errors import FichierError
from lexicon.fiche import Fiche, Property
from lexicon.languages import parse_language
from lexicon.schema import TERM_FIELDS
from lexicon.text import clean, join_values, shortened

#: In place of a language: all that the fiche has.
EVERY_LANGUAGE = "*"
#: What the fiche has as a whole. Each term has a source and a note too.
FICHE_LEVEL = ("subject", "source", "note")
#: What each language has, itself or in its terms.
LANGUAGE_LEVEL = ("term", "definition", *TERM_FIELDS)

_OTHER_NAMES = {"subjects": "subject", "terms": "term", "part of speech": "pos"}


@dataclass(frozen=True)
class FicheField:
    """Where a value stands on a fiche.

    Without `lang`, it is a field of the whole fiche. `term` narrows it to the term with that text.
    The name `extra` stands for the extra property called `property`.
    """

    name: str
    lang: str = ""
    term: str = ""
    property: str = ""

    def __str__(self) -> str:
        if self.name == "term" and self.lang != EVERY_LANGUAGE:
            return self.lang
        name = self.property if self.name == "extra" else self.name
        if self.term:
            return f"{name} of {shortened(self.term, 30)}"
        return name if self.lang in ("", EVERY_LANGUAGE) else f"{name}:{self.lang}"


def parse_field(typed: str, languages: Collection[str] = ()) -> FicheField:
    """A field as a table's heading names it: `subject`, `fr`, `status:fr`, `extra:client`.

    Three letters alone must be among the lexicon's `languages`, or src would be Sardinian.
    """
    name, colon, rest = (part.strip() for part in clean(typed).partition(":"))
    name = _OTHER_NAMES.get(name.lower(), name.lower())
    if name == "extra" and rest:
        return FicheField(name, property=rest)
    if name in LANGUAGE_LEVEL and rest:
        return FicheField(name, rest if rest == EVERY_LANGUAGE else _language(rest, typed))
    if name in FICHE_LEVEL and not colon:
        return FicheField(name)
    if name in LANGUAGE_LEVEL and not colon:
        return FicheField(name, EVERY_LANGUAGE)
    # Indonesian has the code id, and is named term:id.
    if colon or name == "id" or (len(name) == 3 and name not in languages):
        raise _unknown(typed)
    return FicheField("term", _language(name, typed))


def filled_fields(fiche: Fiche) -> dict[FicheField, str]:
    """Each field that holds something, with its text, in the order of reading."""
    found: dict[FicheField, list[str]] = {}
    for field, text in _fields(fiche):
        if text:
            found.setdefault(field, []).append(text)
    return {field: " | ".join(texts) for field, texts in found.items()}


def _fields(fiche: Fiche) -> Iterator[tuple[FicheField, str]]:
    for lang, section in fiche.languages.items():
        yield FicheField("term", lang), join_values(fiche.texts(lang))
        for term in section.terms:
            for name in TERM_FIELDS:
                yield FicheField(name, lang, term.text), getattr(term, name)
            yield from _properties(term.extra, lang, term.text)
        yield FicheField("definition", lang), section.definition
        yield from _properties(section.extra, lang)
    yield FicheField("subject"), join_values(fiche.subjects)
    yield FicheField("source"), fiche.source
    yield FicheField("note"), fiche.note
    yield from _properties(fiche.extra)


def _properties(
    extra: Sequence[Property], lang: str = "", term: str = ""
) -> Iterator[tuple[FicheField, str]]:
    return ((FicheField("extra", lang, term, name), value) for name, value in extra)


def _language(name: str, typed: str) -> str:
    """The code of the language that a field names. `typed` is the whole field, for the error."""
    try:
        lang, region = parse_language(name)
    except FichierError:
        raise _unknown(typed) from None
    if region:
        raise FichierError(f"A field belongs to a whole language: write {lang}, with no region.")
    return lang


def _unknown(typed: str) -> FichierError:
    return FichierError(
        f"There is no field {shortened(typed, 40)!r}. Use subject, source, note, a language such "
        "as fr, one of its details such as status:fr or definition:en, or extra:NAME."
    )
