"""The user's files and folders together, as sentences in one language or as pairs in two."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from lexicon.errors import FichierError
from lexicon.languages import DEFAULT_LANGUAGES, Tag, language_name
from lexicon.text import counted, valid_unicode
from lexicon.texts.documents.block import tidy
from lexicon.texts.documents.corpus import (
    Corpus,
    Paragraph,
    is_parallel,
    is_readable,
    passed_over_remark,
)
from lexicon.texts.equivalents.memory import TextPair
from lexicon.texts.parallel.reading import Direction, ParallelFile
from lexicon.texts.running import Sentence, sentences_of

#: The main language is judged on so many files, and so many paragraphs of each.
_FILES_SAMPLED = 8
_PARAGRAPHS_SAMPLED = 200


class TextFile(NamedTuple):
    """One of the user's files. A fiche cites its `name`: its path from the folder given."""

    path: Path
    name: str

    @property
    def is_parallel(self) -> bool:
        return is_parallel(self.path)

    def cited(self, where: str) -> str:
        """A place in the file, as a fiche's source names it."""
        return f"{self.name}, {where}" if where else self.name


@dataclass
class Gathering:
    """One pass over some files. Its counts and notes are complete once that has ended."""

    #: What went wrong with each file that could not be read, or not to its end.
    failures: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    #: The files that gave any text.
    used: int = 0
    #: The files that gave none, by the languages that they are in.
    in_other_languages: Counter[str] = field(default_factory=Counter)

    def files_at(self, paths: Sequence[Path]) -> list[TextFile]:
        """The files at these paths that are of a kind that can be read, each once."""
        found: dict[Path, TextFile] = {}
        others: Counter[str] = Counter()
        for path in paths:
            corpus = Corpus(path, ())
            try:
                files = corpus.files()
            except FichierError as error:
                files = []
                corpus.failures = [str(error)]
            self.failures += corpus.failures
            for file in files:
                if is_readable(file):
                    name = file.name if file == path else file.relative_to(path).as_posix()
                    found.setdefault(file.resolve(), TextFile(file, valid_unicode(name)))
                else:
                    others[file.suffix.lower()] += 1
        if others:
            self.notes.append(passed_over_remark(others))
        return list(found.values())

    def sentences(self, files: Sequence[TextFile], lang: str) -> Iterator[Sentence]:
        """The files' sentences in one language, each with its source."""
        for file in files:
            for paragraph in self._paragraphs(file, lang):
                source = file.cited(paragraph.where)
                yield from (Sentence(text, source) for text in sentences_of(paragraph.text))

    def pairs(self, files: Sequence[TextFile], source: str, target: str) -> Iterator[TextPair]:
        """The files' segments in two languages. Whichever way a file runs, it serves for both."""
        for file in files:
            parallel = ParallelFile(file.path, Direction(Tag(source), Tag(target)))
            try:
                for segment in parallel.segments():
                    origin = file.cited(f"segment {segment.name}")
                    yield TextPair(tidy(segment.source), tidy(segment.target), origin)
            except FichierError as error:
                self.failures.append(str(error))

    def remarks(self) -> list[str]:
        """What the user should know of the files."""
        told = [f"Not read: {failure}" for failure in self.failures] + self.notes
        if self.in_other_languages:
            counts = self.in_other_languages.most_common()
            others = (f"{counted(n, 'file')} in {language_name(lang)}" for lang, n in counts)
            told.append(f"Left out: {', '.join(others)}.")
        return told

    def nothing_found(self, what: str) -> FichierError:
        """The error for a pass that gave nothing, with every cause."""
        if len(self.failures) == len(self.remarks()) == 1:
            return FichierError(self.failures[0])
        return FichierError("\n".join([f"No {what} was found.", *self.remarks()]))

    def _paragraphs(self, file: TextFile, lang: str) -> list[Paragraph]:
        """A file's paragraphs in one language.

        Those that only may be in it are taken if none is known to be.
        """
        corpus = Corpus(file.path, list(dict.fromkeys([lang, *DEFAULT_LANGUAGES])))
        certain: list[Paragraph] = []
        possible: list[Paragraph] = []
        others: Counter[str] = Counter()
        try:
            for paragraph in corpus.paragraphs_in(file.path):
                if lang not in paragraph.languages:
                    others[paragraph.languages[0]] += len(paragraph.text)
                elif paragraph.known:
                    certain.append(paragraph)
                else:
                    possible.append(paragraph)
            if not (certain or possible or others):
                self.notes.append(f"{file.name} has no text.")
        except FichierError as error:
            self.failures.append(str(error))
        self.notes += corpus.remarks
        paragraphs = certain or possible
        if paragraphs:
            self.used += 1
        elif others:
            self.in_other_languages[_commonest(others)] += 1
        return paragraphs


def main_language(files: Sequence[TextFile], languages: Sequence[str]) -> str:
    """The language that most of the text is in, judged on the beginnings of the first files."""
    letters: Counter[str] = Counter(dict.fromkeys(languages, 0))
    for file in files[:_FILES_SAMPLED]:
        with suppress(FichierError):
            paragraphs = Corpus(file.path, languages).paragraphs_in(file.path)
            for paragraph in islice(paragraphs, _PARAGRAPHS_SAMPLED):
                letters.update(dict.fromkeys(paragraph.languages, len(paragraph.text)))
    return _commonest(letters)


def _commonest(letters: Counter[str]) -> str:
    lang, _ = letters.most_common(1)[0]
    return lang
