"""Dissecting words by a chosen method, with what the lexicon knows and has ruled."""

from lexicon.dissect.memory import Memory, papers_memory
from lexicon.dissect.methods import by_paper, splitter_over, with_common_words
from lexicon.dissect.result import Dissection, Reading
from lexicon.dissect.scored import may_be_compound
from lexicon.fiche import Fiche
from lexicon.languages import language
from lexicon.limits import checked_word
from lexicon.text import WORD
from sessions.workbench import Workbench

#: The editor looks for compounds among so many of a language's words.
_MOST_WORDS = 20


class Dissector:
    """One method of dissection, set up with its memory for any number of words.

    Without a `memory`, the lexicon is the memory. If it has no words, the papers' own is.
    `common_words` are added to it for the papers' methods. The scored method always knows them.
    """

    def __init__(
        self,
        bench: Workbench,
        lang: str,
        method: str,
        memory: Memory | None = None,
        *,
        backwards: bool = False,
        common_words: bool = False,
    ) -> None:
        self._lang = lang
        self._method = method
        self._backwards = backwards
        self._splitter = None
        self.memory = memory or Memory()
        if method == "scored":
            self._splitter = splitter_over(memory, lang) if memory else bench.splitter(lang)
        elif common_words:
            self.memory = with_common_words(memory or bench.memory(lang), lang, method)
        elif not memory:
            of_lexicon = bench.memory(lang)
            self.memory = of_lexicon if of_lexicon.forms else papers_memory()

    def dissect(self, word: str, *, steps: bool = True) -> Dissection:
        """A word's readings. Only the scored method can leave out the `steps` that led to them."""
        word = checked_word(word)
        if self._splitter:
            return self._splitter.dissect(word, steps=steps)
        return by_paper(word, self._lang, self._method, self.memory, backwards=self._backwards)


def prepare_splitters(bench: Workbench) -> None:
    """Get ready what `compounds_in` needs. On first use that takes as long as typing a fiche."""
    for lang in bench.view.shown_languages():
        if language(lang).compounding:
            bench.splitter(lang)


def compounds_in(bench: Workbench, fiche: Fiche, lang: str) -> list[Reading]:
    """The dissection of each compound in a fiche's terms, for the editor."""
    typed = WORD.findall(" ".join(fiche.texts(lang)))[:_MOST_WORDS]
    long = [word for word in dict.fromkeys(typed) if may_be_compound(word)]
    readings = (Reading(bench.splitter(lang).best(word)) for word in long)
    return [reading for reading in readings if reading.seams]
