"""Reading many different words at once, on several processors where that pays."""

from collections.abc import Sequence
from functools import partial

import orjson

from lexicon.analysis.words import TextWord, WordClass, WordReader
from lexicon.support.apart import builders_for, built_apart
from lexicon.support.collector import paused_collector
from lexicon.support.progress import side_by_side, tracked

#: Another process takes as long to start as so many compounds take to read.
_WORDS_A_PROCESS = 3000


def read_words(spellings: Sequence[str], reader: WordReader) -> list[TextWord]:
    """Read each spelling, so that the reader knows them all.

    Only dissecting compounds is slow enough to share out.
    """
    is_slow = reader.language.compounding
    processes = max(builders_for(len(spellings) // _WORDS_A_PROCESS), 1) if is_slow else 1
    shares = [spellings[start::processes] for start in range(processes)]
    first, *others = shares
    tasks = [partial(_read_here, first, reader)]
    tasks += [partial(_read_apart, share, reader) for share in others]
    for share, words in zip(shares, side_by_side(tasks, processes), strict=True):
        reader.learn(zip(share, words, strict=True))
    return list(map(reader.word, spellings))


def build_words(lang: str, data: bytes) -> bytes:
    """What another process runs: from a JSON list of spellings to one of their words' fields."""
    with paused_collector():
        words = _read_here(orjson.loads(data), WordReader(lang))
        return orjson.dumps([tuple(word) for word in words])


def _read_here(spellings: Sequence[str], reader: WordReader) -> list[TextWord]:
    return [reader.word(spelling) for spelling in tracked(spellings, "Reading the words")]


def _read_apart(spellings: Sequence[str], reader: WordReader) -> list[TextWord]:
    rows = orjson.loads(built_apart(build_words, reader.lang, data=orjson.dumps(spellings)))
    return [
        TextWord(singular, lemma, WordClass(kind), is_plural, tuple(parts), tuple(seams), verb)
        for singular, lemma, kind, is_plural, parts, seams, verb in rows
    ]
