"""The three methods of dissection behind one call."""

from collections.abc import Iterable
from functools import cache, lru_cache

from lexicon import limits
from lexicon.dissect.common_words import common_memory
from lexicon.dissect.dicautom import dicautom
from lexicon.dissect.memory import Memory, papers_memory
from lexicon.dissect.reifler import reifler
from lexicon.dissect.result import Dissection, leaves
from lexicon.dissect.scored import Splitter
from lexicon.errors import FichierError

METHODS = ("scored", "reifler", "dicautom")


def dissect(
    word: str, lang: str, *, method: str = "scored", memory: Iterable[str] | None = None
) -> Dissection:
    """Take a compound apart. Without a `memory`, the papers' methods use the papers' own."""
    word = limits.checked_word(word)
    given = None if memory is None else Memory(memory)
    if method != "scored":
        return by_paper(word, lang, method, given or papers_memory())
    splitter = splitter_over(given, lang) if given else general_splitter(lang)
    return splitter.dissect(word)


def by_paper(
    word: str, lang: str, method: str, memory: Memory, *, backwards: bool = False
) -> Dissection:
    """Dissect by Reifler's method or by Dicautom's. Only Reifler's can go `backwards`."""
    if method == "reifler":
        return reifler(word, memory, backwards=backwards)
    if method == "dicautom":
        return dicautom(word, memory, lang)
    raise FichierError(f"There is no method {method!r}; use {', '.join(METHODS)}.")


@lru_cache(maxsize=4)
def with_common_words(memory: Memory, lang: str, method: str) -> Memory:
    """The memory, laid over the language's common words as the method wants them."""
    return memory.over(common_memory(lang, stems_only=method == "dicautom"))


def splitter_over(memory: Memory, lang: str) -> Splitter:
    """The scored method, with a memory's forms as evidence and its one-sided forms as rulings."""
    return Splitter(lang, memory.forms, memory.sides(lang))


def lemmas_of(word: str, lang: str) -> list[str]:
    """The lemmas of a word's constituents, by the general splitter. One too long stays whole."""
    if len(word) > limits.WORD:
        return [word]
    return [leaf.lemma for leaf in leaves(general_splitter(lang).best(word))]


@cache
def general_splitter(lang: str) -> Splitter:
    """The shared splitter that knows only the language's lists, and no lexicon."""
    return Splitter(lang)
