"""Questions to the user's texts: a term's equivalents, and its concordance."""

import threading
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lexicon.analysis.words import WordReader
from lexicon.errors import FichierError
from lexicon.languages import language_name
from lexicon.support.arrays import Arrays, Texts
from lexicon.support.progress import holding
from lexicon.texts.collection import Gathering, TextFile
from lexicon.texts.concordance import Concordance, ConcordanceLines
from lexicon.texts.equivalents.suggester import Suggester, Suggestion
from sessions.texts import preparing
from sessions.texts.remembered import remembered_texts
from sessions.workbench import Workbench

#: While someone works, the lexicon is aligned anew only once this share of it has changed.
_TOLERATED_CHANGE = 0.002
_WAITING = "Waiting for the texts"


class _Prepared(NamedTuple):
    """What was built from some files, and the stamp that they had then."""

    stamp: str
    arrays: Arrays


def suggester_from_files(
    paths: Sequence[Path], source: str, target: str
) -> tuple[Suggester, list[str]]:
    """A suggester that has learnt from these parallel texts, with remarks on the files.

    It is an error if none of them has the two languages.
    """
    gathering = Gathering()
    files = gathering.files_at(paths)
    # A document in a folder is passed over. One that was named is told to be no parallel text.
    files = [file for file in files if file.is_parallel or file.path in paths]
    if files:
        arrays = preparing.prepared_files(preparing.build_memory, files, source, target)
        gathering.notes += Texts(arrays, preparing.REMARKS)
        memory = preparing.memory_in(arrays)
        if memory:
            return Suggester(memory, WordReader(source), WordReader(target)), gathering.remarks()
    raise gathering.nothing_found(f"parallel text in {_both(source, target)}")


def suggester_from_lexicon(bench: Workbench, source: str, target: str) -> Suggester:
    """A suggester that has learnt from the fiches. It is an error if none has both languages."""
    memory = preparing.memory_in(preparing.prepared_lexicon(bench, source, target, tolerance=0))
    if not memory:
        lacking = f"No fiche has terms in both {_both(source, target)}."
        raise FichierError(f"{lacking} Name a translation memory with --texts.")
    return Suggester(memory, WordReader(source), WordReader(target))


def _both(source: str, target: str) -> str:
    return f"{language_name(source)} and {language_name(target)}"


class OwnTexts:
    """The texts that a lexicon remembers, as they are on disk at each question. For any thread."""

    def __init__(self, bench: Workbench) -> None:
        self.bench = bench
        self._reader = cache(WordReader)
        self._prepared: dict[tuple[object, ...], _Prepared] = {}
        self._of_lexicon: dict[tuple[str, str], Arrays] = {}
        #: One for each thing that is prepared, so that a long wait holds up nothing else.
        self._locks: defaultdict[object, threading.RLock] = defaultdict(threading.RLock)
        self._readers_lock = threading.RLock()

    def files(self) -> list[TextFile]:
        """The files at the remembered paths, listed anew each time."""
        return Gathering().files_at(remembered_texts(self.bench))

    def memories(self) -> list[TextFile]:
        """Those of the files that hold translations."""
        return [file for file in self.files() if file.is_parallel]

    def suggestions(
        self, term: str, source: str, targets: Sequence[str], *, from_fiches: bool = True
    ) -> dict[str, list[Suggestion]]:
        """A term's likely equivalents in each target language.

        They come from the memories or, where those show nothing, from the fiches.
        """
        memories = self.memories()
        return {
            target: self._suggestions(term, source, target, memories, from_fiches=from_fiches)
            for target in targets
        }

    def concordance(self, term: str, lang: str) -> ConcordanceLines | None:
        """Where a term stands in the texts. None if there is no text in that language."""
        files = self.files()
        if not files:
            return None
        arrays = self._of_files(preparing.build_concordance, files, lang)
        with holding(self._readers_lock, _WAITING):
            concordance = Concordance(arrays, self._reader(lang))
            return concordance.lines(term) if concordance else None

    def _suggestions(
        self,
        term: str,
        source: str,
        target: str,
        memories: Sequence[TextFile],
        *,
        from_fiches: bool,
    ) -> list[Suggestion]:
        found: list[Suggestion] = []
        if memories:
            arrays = self._of_files(preparing.build_memory, memories, source, target)
            found = self._suggest(arrays, term, source, target)
        if found and not found[0].is_built:
            return found
        if from_fiches and {source, target} <= set(self.bench.finder().languages):
            of_fiches = self._suggest(self._lexicon_memory(source, target), term, source, target)
            # Where both could only build a suggestion, that of the memories stands.
            if of_fiches and not (found and of_fiches[0].is_built):
                return of_fiches
        return found

    def _suggest(self, arrays: Arrays, term: str, source: str, target: str) -> list[Suggestion]:
        memory = preparing.memory_in(arrays)
        if not memory:
            return []
        with holding(self._readers_lock, _WAITING):
            return Suggester(memory, self._reader(source), self._reader(target)).suggest(term)

    def _of_files(
        self, build: Callable[..., bytes], files: Sequence[TextFile], *languages: str
    ) -> Arrays:
        """What `build` makes of the files, kept until one of them changes."""
        name = (build, *languages)
        stamp = preparing.stamp_of(files)
        with holding(self._locks[name], _WAITING):
            if name not in self._prepared or self._prepared[name].stamp != stamp:
                arrays = preparing.prepared_files(build, files, *languages)
                self._prepared[name] = _Prepared(stamp, arrays)
            return self._prepared[name].arrays

    def _lexicon_memory(self, source: str, target: str) -> Arrays:
        with holding(self._locks[source, target], _WAITING):
            arrays = self._of_lexicon.get((source, target))
            rows = self.bench.finder().rows
            if arrays is None or preparing.is_outdated(arrays, rows, _TOLERATED_CHANGE):
                arrays = preparing.prepared_lexicon(self.bench, source, target, _TOLERATED_CHANGE)
                self._of_lexicon[source, target] = arrays
            return arrays
