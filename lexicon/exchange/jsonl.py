"""JSON Lines, the product's own exchange format: a fiche a line, as it is stored."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, BinaryIO

import orjson

from lexicon.errors import FichierError
from lexicon.exchange.decoding import checked_line, open_text
from lexicon.exchange.source import Entry, Skipped, Source
from lexicon.exchange.target import Target
from lexicon.fiche import Fiche, ForeignText, Property, Section, Term
from lexicon.languages import parse_language
from lexicon.languages.names import file_language
from lexicon.picklists import status_of
from lexicon.text import clean, clean_term


def read(file: BinaryIO, source: Source) -> Iterator[Entry]:
    """An entry for each line. Bad JSON is an error, and JSON that is no fiche is skipped."""
    reader, _ = open_text(file, source.encoding)
    for number, line in enumerate(reader, 1):
        line = checked_line(line, number, source.path.name).strip()
        if not line:
            continue
        where = f"line {number}"
        try:
            data = orjson.loads(line)
        except orjson.JSONDecodeError as error:
            raise source.malformed(where, f"this is not a line of JSON ({error.msg})") from None
        try:
            yield Entry(where, _in_our_languages(Fiche.from_json(_cleaned(data)), source))
        except FichierError as error:
            source.skipped.append(Skipped(where, str(error)))


def write(fiches: Iterable[Fiche], file: BinaryIO, _: Target) -> None:
    """Write each fiche as it comes. Nothing is left out."""
    for fiche in fiches:
        file.write(orjson.dumps(fiche.to_json(), option=orjson.OPT_APPEND_NEWLINE))


def _cleaned(data: Any) -> Any:
    """JSON with each of its values' texts cleaned."""
    if isinstance(data, dict):
        return {key: _cleaned(value) for key, value in data.items()}
    if isinstance(data, list):
        return [_cleaned(item) for item in data]
    return clean(data) if isinstance(data, str) else data


def _in_our_languages(fiche: Fiche, source: Source) -> Fiche:
    """The fiche with its wanted languages under plain codes: en-GB joins en, as a region."""
    result = replace(fiche, languages={}, extra=_imported(fiche.extra))
    for tag, section in fiche.languages.items():
        lang, region = file_language(tag) or parse_language(tag)
        if source.wants(lang):
            known = result.section(lang)
            terms = tuple(_tidied(term, region) for term in section.terms if term.text)
            definition = "\n".join(filter(None, (known.definition, section.definition)))
            joined = Section(
                known.terms + terms, definition, known.extra + _imported(section.extra)
            )
            result = result.with_section(lang, joined)
    return result


def _tidied(term: Term, region: str) -> Term:
    """A term on one line, with its status in Fichier's words, and `region` if it has none."""
    status = status_of(term.status) or term.status
    text = clean_term(term.text)
    extra = _imported(term.extra)
    return replace(term, text=text, status=status, region=term.region or region, extra=extra)


def _imported(extra: tuple[Property, ...]) -> tuple[Property, ...]:
    """The properties, where an unknown key that holds text is one, as in any other format."""
    return tuple(Property(*item) if isinstance(item, ForeignText) else item for item in extra)
