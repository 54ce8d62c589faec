"""A file or a folder of the user's texts, as paragraphs in their languages."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from lexicon.errors import FichierError, explain
from lexicon.exchange.source import Source
from lexicon.languages import DEFAULT_LANGUAGES, language
from lexicon.text import counted
from lexicon.texts.documents.block import Block, tidy, within_limit
from lexicon.texts.documents.formats import SUFFIXES as DOCUMENT_SUFFIXES
from lexicon.texts.documents.formats import blocks_in
from lexicon.texts.documents.hyphens import Mender
from lexicon.texts.documents.telling import document_languages, paragraph_languages, tally
from lexicon.texts.parallel.reading import SUFFIXES as PARALLEL_SUFFIXES
from lexicon.texts.parallel.reading import ParallelFile

#: In characters: some 700 pages. Languages and spellings are told from so much text at a time.
_VOLUME = 2_000_000
_KINDS = "plain text, Markdown, HTML, Word (.docx), PDF, XLIFF, TMX, PO and bilingual tables"


class Paragraph(NamedTuple):
    """A paragraph, heading, list item, cell or side of a segment, on one line.

    It is `known` to be in these languages, or else only may be.
    """

    text: str
    languages: Sequence[str]
    known: bool
    #: For a person: "p. 3" where it begins on that page, "segment 12", or nothing.
    where: str


def is_parallel(path: Path) -> bool:
    """Whether its suffix is that of a parallel file."""
    return path.suffix.lower() in PARALLEL_SUFFIXES


def is_readable(path: Path) -> bool:
    """Whether its suffix is that of a document or a parallel file."""
    return path.suffix.lower() in (*PARALLEL_SUFFIXES, *DOCUMENT_SUFFIXES)


def passed_over_remark(suffixes: Counter[str]) -> str:
    """What to tell the user of the files of other kinds, which are counted by suffix."""
    kinds = ", ".join(suffix for suffix, _ in suffixes.most_common())
    return f"Not read: {counted(suffixes.total(), 'file')} of other kinds ({kinds})."


@dataclass
class Corpus:
    """The texts at a path. `languages` are those to look for.

    The counts, failures and remarks are complete once it has been gone through.
    """

    path: Path
    languages: Sequence[str]
    #: Whether a paragraph that is clearly in one language names only that, or all its document's.
    by_paragraph: bool = True
    #: The files that were read to their end.
    read: int = 0
    #: The files of other kinds, by their suffix.
    passed_over: Counter[str] = field(default_factory=Counter)
    failures: list[str] = field(default_factory=list)
    #: What the user should know of files that were read, such as pages that are scanned.
    remarks: list[str] = field(default_factory=list)

    def paragraphs(self) -> Iterator[Paragraph]:
        """The paragraphs of all files. A bad file is noted, and is an error only if all are."""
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
            why = self.failures[0] if self.failures else f"Fichier reads {_KINDS}."
            raise FichierError(f"No text could be read in {self.path}. {why}")

    def paragraphs_in(self, path: Path) -> Iterator[Paragraph]:
        """The paragraphs of one file. A bad one raises FichierError, perhaps after some."""
        return self._parallel(path) if is_parallel(path) else self._document(path)

    def files(self) -> list[Path]:
        """All files in order, but for hidden ones and Office's marks of an open file."""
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
        for unit in ParallelFile(path).units():
            for tag, written in unit.texts.items():
                if tag.lang and tag.lang not in self.languages:
                    continue
                text = tidy(written)
                if text:
                    languages = [tag.lang] if tag.lang else self.languages
                    yield Paragraph(text, languages, bool(tag.lang), f"segment {unit.name}")

    def _document(self, path: Path) -> Iterator[Paragraph]:
        source = Source(path)
        for blocks in _volumes(blocks_in(source)):
            yield from self._told(blocks, path)
        self.remarks += [note for note in source.notes if note not in self.remarks]

    def _told(self, blocks: Sequence[Block], path: Path) -> Iterator[Paragraph]:
        """The blocks with their words repaired and their languages told."""
        # Words are repaired in the document's own language, even if it is not looked for.
        possible = list(dict.fromkeys([*self.languages, *DEFAULT_LANGUAGES]))
        texts = [block.text for block in blocks]
        tallies = [tally(text, possible) for text in texts]
        mender = Mender(texts, document_languages(tallies, possible) or self.languages)
        found = document_languages(tallies, self.languages)
        # A language without a file has no function words to be told by.
        untold = [lang for lang in self.languages if not language(lang).stop_words]
        for block, counts in zip(blocks, tallies, strict=True):
            languages = found or self.languages
            if found and self.by_paragraph:
                languages = paragraph_languages(counts, found, self.languages)
            for text in within_limit(mender.mended(block.text)):
                yield Paragraph(text, languages, True, block.where)
                if found and untold:
                    yield Paragraph(text, untold, False, block.where)


def _volumes(blocks: Iterable[Block]) -> Iterator[list[Block]]:
    """The blocks in batches of about `_VOLUME` characters."""
    volume: list[Block] = []
    length = 0
    for block in blocks:
        volume.append(block)
        length += len(block.text)
        if length > _VOLUME:
            yield volume
            volume, length = [], 0
    yield volume
