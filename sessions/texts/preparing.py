"""Making texts ready for questions: once, in another process where that pays, and into the cache.

The `build_…` functions are what that process runs, so they take and give only text and bytes.
"""

import json
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np
from xxhash import xxh3_64_hexdigest

from lexicon.analysis.units import remembering, units_basis
from lexicon.analysis.words import WordReader
from lexicon.glosses import without_glosses
from lexicon.index.rows import Rows
from lexicon.support.apart import builders_for, built_apart
from lexicon.support.arrays import Arrays, Digests, Texts, packed, unpacked
from lexicon.support.collector import paused_collector
from lexicon.support.index_folder import LEAST_KEPT, IndexFolder
from lexicon.support.progress import report
from lexicon.texts.collection import Gathering, TextFile
from lexicon.texts.concordance import Concordance
from lexicon.texts.equivalents.memory import AlignedMemory, TextPair
from sessions.workbench import View, Workbench

#: Texts of fewer bytes are prepared before another process would have started.
_LEAST_APART = 200_000
#: So is a lexicon of fewer fiches.
_LEAST_FICHES_APART = 2000
#: So many terms of a fiche in one language are paired with as many in the other.
_MOST_SYNONYMS = 3
#: Beside the arrays of a memory from files stand the remarks on reading them.
REMARKS = "remarks"
#: Beside those of a memory from the lexicon stand the digests of its fiches.
DIGESTS = "fiche digests"
#: How the origin of a pair from the lexicon begins.
FROM_FICHE = "the fiche with the id "


def stamp_of(files: Sequence[TextFile]) -> str:
    """A text that changes when any of the files does, by its size or its time."""
    return json.dumps([(str(file.path), file.name, *_status_of(file.path)) for file in files])


def prepared_files(
    build: Callable[..., bytes], files: Sequence[TextFile], *languages: str
) -> Arrays:
    """The arrays that `build` makes of some files, from the cache if it has them.

    They are kept beside the first file's other indexes, and go when that file does.
    """
    listing = json.dumps([(os.path.abspath(file.path), file.name) for file in files])  # noqa: PTH100
    folder = IndexFolder(files[0].path)
    name = "_".join([build.__name__, *languages])
    basis = xxh3_64_hexdigest(stamp_of(files).encode()) + "".join(map(units_basis, languages))
    arrays = folder.read(name, basis)
    if arrays is None:
        is_slow = sum(_status_of(file.path).size for file in files) > _LEAST_APART
        arrays = _built(build, listing, *languages, is_slow=is_slow)
        # A file that was locked may be free the next time, though it has not changed.
        if is_slow and all(os.access(file.path, os.R_OK) for file in files):
            folder.write(name, arrays, basis)
    return arrays


def prepared_lexicon(bench: Workbench, source: str, target: str, tolerance: float) -> Arrays:
    """The arrays of the lexicon as a memory.

    Those in the cache will do if the share that has changed is within the `tolerance`.
    """
    view, finder = bench.indexes.current()
    folder = IndexFolder(bench.path)
    name = f"memory_{source}_{target}"
    basis = units_basis(source) + units_basis(target)
    arrays = folder.read(name, basis)
    if arrays is None or is_outdated(arrays, finder.rows, tolerance):
        if len(finder) > _LEAST_FICHES_APART and builders_for(1):
            arrays = _built(build_lexicon_memory, str(bench.path), source, target, is_slow=True)
        else:
            arrays = _memory_of(view, finder.rows, source, target)
        if len(finder) >= LEAST_KEPT:
            folder.write(name, arrays, basis)
    return arrays


def memory_in(arrays: Arrays) -> AlignedMemory | None:
    """The memory that these arrays hold. None if there was no pair in the two languages."""
    return AlignedMemory(arrays) if AlignedMemory.is_in(arrays) else None


def is_outdated(arrays: Arrays, rows: Rows, tolerance: float) -> bool:
    """Whether more than that share of the lexicon has changed since its memory was built."""
    changed = np.setxor1d(arrays[DIGESTS], _digests(rows), assume_unique=True)
    return len(changed) > tolerance * len(arrays[DIGESTS])


def build_memory(listing: str, source: str, target: str) -> bytes:
    """The packed memory of the listed files, with the remarks on reading them."""
    gathering = Gathering()
    pairs = list(gathering.pairs(_listed(listing), source, target))
    return packed({**_aligned(pairs, source, target), **Texts.arrays(REMARKS, gathering.remarks())})


def build_concordance(listing: str, lang: str) -> bytes:
    """The packed concordance of the listed files."""
    sentences = list(Gathering().sentences(_listed(listing), lang))
    with paused_collector(), remembering(lang, len(sentences)):
        return packed(Concordance.arrays(sentences, WordReader(lang)))


def build_lexicon_memory(path: str, source: str, target: str) -> bytes:
    """The packed memory of the lexicon at that path, which is opened anew for it."""
    with Workbench(Path(path)) as bench:
        view, finder = bench.indexes.current()
        return packed(_memory_of(view, finder.rows, source, target))


def _built(build: Callable[..., bytes], *arguments: str, is_slow: bool) -> Arrays:
    """Run a `build_…` function: in another process, if it is slow and one is to be had."""
    is_apart = is_slow and builders_for(1)
    return unpacked(built_apart(build, *arguments) if is_apart else build(*arguments))


def _memory_of(view: View, rows: Rows, source: str, target: str) -> Arrays:
    report("Reading the fiches, once")
    with paused_collector():
        pairs = list(_pairs_in(view, source, target))
    return {**_aligned(pairs, source, target), DIGESTS: _digests(rows)}


def _pairs_in(view: View, source: str, target: str) -> Iterator[TextPair]:
    """Each fiche's terms, paired. A deprecated term may be asked for, but is never offered."""
    for fiche in view:
        asked = [term.text for term in fiche.ranked_terms(source)[:_MOST_SYNONYMS]]
        for texts in product(asked, fiche.usable_texts(target)[:_MOST_SYNONYMS]):
            term, equivalent = map(without_glosses, texts)
            yield TextPair(term, equivalent, FROM_FICHE + fiche.id)


def _aligned(pairs: Sequence[TextPair], source: str, target: str) -> Arrays:
    # Without any, the word tables of the two languages need not be built.
    if not pairs:
        return {}
    with paused_collector(), remembering(source, len(pairs)), remembering(target, len(pairs)):
        return AlignedMemory.arrays(pairs, WordReader(source), WordReader(target))


def _digests(rows: Rows) -> Digests:
    """The digests of the fiches' present versions."""
    every = [np.zeros(0, np.uint64), *(volume.digests for volume, _ in rows.shelved)]
    digests: Digests = np.concatenate(every)[rows.alive]
    return digests


def _listed(listing: str) -> list[TextFile]:
    return [TextFile(Path(path), name) for path, name in json.loads(listing)]


class _SizeAndTime(NamedTuple):
    size: int
    changed: int


def _status_of(path: Path) -> _SizeAndTime:
    """A file's size and its time of change. Both are 0 if they cannot be had."""
    with suppress(OSError):
        status = path.stat()
        return _SizeAndTime(status.st_size, status.st_mtime_ns)
    return _SizeAndTime(0, 0)
