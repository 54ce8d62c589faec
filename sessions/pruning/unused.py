"""The fiches that occur in none of the user's texts.

Reading the texts takes long, so the result is kept beside the clean-up's session, on this machine
only. It holds for a fiche until its terms change.
"""

import zlib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import orjson

from lexicon.errors import explain
from lexicon.heading import Heading, in_order_of_entry
from lexicon.languages import language_name
from lexicon.review.finding import Fault, Finding, quoted
from lexicon.support.disk import write_work
from lexicon.text import counted, valid_unicode, visible
from sessions.pruning.queue import read_saved, saved_path
from sessions.workbench import Workbench

# Every clean-up asks for the kept result, which needs none of the readers.
if TYPE_CHECKING:
    from lexicon.texts.documents.corpus import Corpus

_NAME = "unused"


class Usage(NamedTuple):
    """The result of a survey of use. `remarks` tell what was not read or not judged."""

    findings: list[Finding]
    summary: str
    remarks: list[str]


def survey_use(bench: Workbench, path: Path) -> Usage:
    """Find the fiches that the texts at `path` never use, and keep them for the clean-up.

    A fiche is used if any of its terms occurs, even inside a compound, and whatever the doubt. One
    that is taken for unused may be retired, which does more harm than one that is overlooked.
    """
    from lexicon.texts.documents.corpus import Corpus

    current = bench.indexes.current()
    # A term counts even where it is quoted in a paragraph in the text's other language.
    corpus = Corpus(path, current.finder.languages, by_paragraph=False)
    used: set[str] = set()
    languages_met: set[str] = set()
    with bench.indexes.spotters(current) as spotter_of:
        for paragraph in corpus.paragraphs():
            for lang in paragraph.languages:
                sightings = spotter_of(lang).spot(paragraph.text)
                used.update(*(seen.ids for seen in sightings))
                if paragraph.known or sightings:
                    languages_met.add(lang)
    languages = [lang for lang in corpus.languages if lang in languages_met]
    headings = in_order_of_entry(current.view.headings())
    absent = [heading for heading in headings if heading.id not in used]
    unused = [heading for heading in absent if not languages_met.isdisjoint(heading.terms)]
    remarks = list(_remarks(corpus, len(absent) - len(unused)))
    where = valid_unicode(visible(path.absolute().name or str(path)))
    checksums = {heading.id: _checksum(heading) for heading in unused}
    try:
        kept = {"where": where, "languages": languages, "fiches": checksums}
        write_work(saved_path(bench, _NAME), orjson.dumps(kept))
    except OSError as error:
        remarks.append(f"The result could not be kept for Prune: {explain(error)}.")
    names = ", ".join(map(language_name, languages)) or "none of the lexicon's languages"
    summary = (
        f"{counted(corpus.read, 'text')} in {names}: "
        f"{counted(len(used), 'fiche')} used, {len(unused):,} not."
    )
    return Usage([_finding(heading, where, languages) for heading in unused], summary, remarks)


def kept_unused(bench: Workbench, headings: Mapping[str, Heading]) -> list[Finding]:
    """The findings of the last survey that still hold."""
    kept = read_saved(bench, _NAME)
    return [
        _finding(headings[fiche_id], kept["where"], kept["languages"])
        for fiche_id, checksum in kept.get("fiches", {}).items()
        if fiche_id in headings and _checksum(headings[fiche_id]) == checksum
    ]


def forget_unused(bench: Workbench) -> None:
    """Remove the kept result of the last survey."""
    with suppress(OSError):
        saved_path(bench, _NAME).unlink()


def _finding(heading: Heading, where: str, languages: list[str]) -> Finding:
    lang = next(lang for lang in languages if lang in heading.terms)
    message = f"{quoted(heading.title(lang))}: none of its terms occurs in {quoted(where)}"
    return Finding(Fault.UNUSED, (heading.id,), message, lang)


def _checksum(heading: Heading) -> int:
    return zlib.crc32(orjson.dumps(sorted(heading.terms.items())))


def _remarks(corpus: "Corpus", unjudged: int) -> Iterator[str]:
    from lexicon.texts.documents.corpus import passed_over_remark

    yield from (f"Not read: {failure}" for failure in corpus.failures)
    yield from corpus.remarks
    if corpus.passed_over:
        yield f"{passed_over_remark(corpus.passed_over)} Save any that hold text as .docx or .txt."
    if unjudged:
        yield f"Not judged: {counted(unjudged, 'fiche')} with no term in the texts' languages."
