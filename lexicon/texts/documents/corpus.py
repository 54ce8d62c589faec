"""A file or a folder of the user's texts, as passages in their languages."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from lexicon import limits
from lexicon.errors import FichierError, explain
from lexicon.exchange.decoding import text_lines
from lexicon.exchange.source import Source
from lexicon.languages import language
from lexicon.support.progress import report
from lexicon.text import words
from lexicon.texts.parallel.reading import SUFFIXES as PARALLEL_SUFFIXES
from lexicon.texts.parallel.reading import ParallelFile

_PLAIN_SUFFIXES = ("", ".txt", ".text", ".md", ".markdown")
#: An export may leave some in a line of text. A binary file has far more.
_STRAY_NULS = 3
#: In characters. A longer paragraph is cut at the next end of a line.
_PARAGRAPH = 5000
#: A text's languages are told from so many paragraphs.
_SAMPLED = 500
#: So many of a language's function words tell that a text is in it.
_TELLING_WORDS = 3
#: A second language has at least this share of the first one's function words.
_LEAST_SHARE = 0.2


class Paragraph(NamedTuple):
    """Or one side of a segment. It is `known` to be in these languages, or else only may be."""

    text: str
    languages: Sequence[str]
    known: bool
    file: Path
    #: For a person: "p. 3", "segment 12", or nothing.
    where: str


def is_readable(path: Path) -> bool:
    """Whether its suffix is that of a document or a parallel file."""
    return path.suffix.lower() in (*PARALLEL_SUFFIXES, *_PLAIN_SUFFIXES)


@dataclass
class Corpus:
    """`languages` are those to look for. The rest is complete once it has been gone through."""

    path: Path
    languages: Sequence[str]
    read: int = 0
    #: The files of other kinds, by their suffix.
    passed_over: Counter[str] = field(default_factory=Counter)
    failures: list[str] = field(default_factory=list)
    #: What the user should know of files that were read, such as pages that are scanned.
    remarks: list[str] = field(default_factory=list)

    def paragraphs(self) -> Iterator[Paragraph]:
        """One bad file does not stop the rest. It is an error if none can be read."""
        for path in self.files():
            if not is_readable(path):
                self.passed_over[path.suffix.lower()] += 1
                continue
            try:
                yield from self.paragraphs_in(path)
                self.read += 1
            except FichierError as error:
                self.failures.append(str(error))
        if not self.read:
            kinds = "plain text, XLIFF, TMX, PO and bilingual tables"
            why = self.failures[0] if self.failures else f"Fichier reads {kinds}."
            raise FichierError(f"No text could be read in {self.path}. {why}")

    def paragraphs_in(self, path: Path) -> Iterator[Paragraph]:
        """The paragraphs of one file. A bad one raises FichierError, perhaps after some."""
        is_plain = path.suffix.lower() in _PLAIN_SUFFIXES
        return self._plain(path) if is_plain else self._parallel(path)

    def files(self) -> list[Path]:
        """But for hidden ones, and Office's marks of an open file."""
        if not self.path.is_dir():
            if not self.path.exists():
                raise FichierError(f"There is no file or folder {self.path}.")
            return [self.path]
        found = []
        for folder, subfolders, names in os.walk(self.path, onerror=self._note_failure):
            subfolders[:] = [name for name in subfolders if not name.startswith(".")]
            found += [Path(folder, name) for name in names if not name.startswith((".", "~$"))]
        return sorted(filter(Path.is_file, found))

    def _note_failure(self, error: OSError) -> None:
        self.failures.append(f"Cannot read {error.filename}: {explain(error)}.")

    def _parallel(self, path: Path) -> Iterator[Paragraph]:
        for number, unit in enumerate(ParallelFile(path).units(), 1):
            where = f"segment {number}"
            for tag, text in unit.texts.items():
                if text and not tag.lang:
                    yield Paragraph(text, self.languages, False, path, where)
                elif text and tag.lang in self.languages:
                    yield Paragraph(text, [tag.lang], True, path, where)

    def _plain(self, path: Path) -> Iterator[Paragraph]:
        texts = _plain_paragraphs(path)
        sample = list(islice(texts, _SAMPLED))
        found = _languages_of(sample, self.languages)
        # A language without a file has no function words to be told by.
        untold = [lang for lang in self.languages if not language(lang).stop_words]
        for text in chain(sample, texts):
            yield Paragraph(text, found or self.languages, True, path, "")
            if found and untold:
                yield Paragraph(text, untold, False, path, "")


def _plain_paragraphs(path: Path) -> Iterator[str]:
    try:
        with path.open("rb") as file:
            if (size := os.fstat(file.fileno()).st_size) > limits.TEXT_BYTES:
                limit = limits.in_bytes(limits.TEXT_BYTES)
                raise FichierError(f"{path.name} is larger than the limit of {limit} for a text.")
            paragraph = ""
            for number, line in enumerate(text_lines(file, Source(path))):
                if line.count("\0") > _STRAY_NULS:
                    raise FichierError(f"{path.name} is not a text file.")
                if not number % 200 and size:
                    report(f"Reading {path.name}", file.tell() / size)
                paragraph += line.replace("\0", " ")
                if len(paragraph) > _PARAGRAPH or not line.strip():
                    yield from _within_limit(paragraph)
                    paragraph = ""
            yield from _within_limit(paragraph)
    except OSError as error:
        raise FichierError(f"Cannot read {path}: {explain(error)}.") from None


def _within_limit(text: str) -> Iterator[str]:
    """A whole book may be one line. It is cut between words."""
    start = 0
    while start < len(text):
        end = start + limits.SEGMENT
        if end < len(text) and (space := text.rfind(" ", start + 1, end)) > 0:
            end = space
        if piece := text[start:end].strip():
            yield piece
        start = end


def _languages_of(paragraphs: Sequence[str], languages: Sequence[str]) -> list[str]:
    """By the function words of each paragraph, since a text may be bilingual."""
    points: Counter[str] = Counter()
    for text in paragraphs:
        written = words(text)
        counts = {lang: language(lang).count_function_words(written) for lang in languages}
        most = max(counts.values(), default=0)
        points.update({lang: count for lang, count in counts.items() if count == most})
    most = max(points.values(), default=0)
    found = [lang for lang in languages if points[lang] >= most * _LEAST_SHARE]
    return found if most >= _TELLING_WORDS else []
