"""An open lexicon with the indexes made from it. Screens and commands both work through this."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any, TypeVar, cast

from lexicon.address.scheme import MEILE, Scheme
from lexicon.address.table import LiveTable
from lexicon.address.value import Values
from lexicon.consult.dictionary import Dictionary
from lexicon.consult.index import UnitIndex
from lexicon.consult.neighbours import Neighbours
from lexicon.consult.search import Finder, Hits, Query
from lexicon.dissect.memory import Memory
from lexicon.dissect.methods import lemmas_of
from lexicon.dissect.scored import Splitter
from lexicon.general.frequency import has_frequencies
from lexicon.heading import Heading, in_order_of_entry
from lexicon.languages import language
from lexicon.ruling import Kind
from lexicon.segment.segmenter import LexiconSegmenter
from lexicon.store.working import WorkingLexicon
from lexicon.text import WORD, words
from sessions.derived import Derived

T = TypeVar("T")

_SEAM_RULINGS = (Kind.WHOLE, Kind.CUT, Kind.LEFT, Kind.RIGHT)
_UNIT_RULINGS = (*_SEAM_RULINGS, Kind.NO_INTEREST, Kind.LOCUTION)


class Words:
    """The address table of one language, fed with fiches."""

    def __init__(
        self, headings: list[Heading], lang: str, scheme: Scheme, dropped: set[str]
    ) -> None:
        self._lang = lang
        text = "\n".join(text for heading in headings for text in heading.terms.get(lang, ()))
        self.table = LiveTable(words(text), scheme, dropped=dropped)

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and self.table.count(word) > 0

    def add(self, heading: Heading) -> None:
        for word in heading.words(self._lang):
            self.table.add(word)

    def remove(self, heading: Heading) -> None:
        for word in heading.words(self._lang):
            self.table.remove(word)


class Workbench:
    """Any method may be called from any thread, and may take long the first time."""

    def __init__(self, lexicon: WorkingLexicon) -> None:
        self.lexicon = lexicon
        self._finder = Derived(lexicon, Finder)
        self._indexes: dict[tuple[str, str], Derived[Any]] = {}
        self._kept: dict[object, tuple[int, object]] = {}

    def scheme(self, lang: str) -> Scheme:
        adopted = self.lexicon.scheme(lang)
        return MEILE if adopted is None else adopted

    def dropped(self, lang: str) -> set[str]:
        return {ruling.form for ruling in self.lexicon.rulings(lang, Kind.DROPPED)}

    def finder(self) -> AbstractContextManager[Finder]:
        return self._finder.use()

    @contextmanager
    def table(self, lang: str) -> Iterator[LiveTable]:
        with self._words(lang) as its:
            yield its.table

    def neighbours(self, lang: str) -> AbstractContextManager[Neighbours]:
        return self._index("neighbours", lang, lambda headings: Neighbours(headings, lang), tuple)

    def units(self, lang: str) -> AbstractContextManager[UnitIndex]:
        def rulings() -> tuple[Any, ...]:
            return self.lexicon.rulings(lang, *_UNIT_RULINGS)

        return self._index("units", lang, lambda hs: UnitIndex(hs, lang, rulings()), rulings)

    @contextmanager
    def dictionary(self, lang: str) -> Iterator[Dictionary]:
        with self.units(lang) as index:
            yield Dictionary(index, self.lexicon.get)

    def search(self, query: Query, *, by_units: bool = False) -> Hits:
        """`by_units` adds other forms of the query's words, which needs the slower index."""
        if query.retired:
            return self._memo(
                "retired", lambda: Finder(self.lexicon.headings(retired=True))
            ).search(query)
        related = {}
        if by_units:
            with self.finder() as finder:
                languages = finder.may_hold(query)
            for lang in languages:
                with self.units(lang) as index:
                    related[lang] = index.sharing_all(query.text)
        with self.finder() as finder:
            return finder.search(query, related)

    def subjects_and_sources(self) -> tuple[list[str], list[str]]:
        """Those in use, the most used first."""
        with self.finder() as finder:
            subjects, sources = (+finder.subjects).most_common(), (+finder.sources).most_common()
        return [name for name, _ in subjects[:5000]], [name for name, _ in sources[:5000] if name]

    def prepare_for_typing(self) -> None:
        """Build what the editor needs, so that the first keystroke does not wait for it."""
        for lang in self.lexicon.shown_languages():
            with self.table(lang) as table:
                in_use = len(table)
            with self.neighbours(lang):
                pass
            if in_use:
                has_frequencies(lang)

    def word_counts(self, lang: str) -> dict[str, int]:
        with self.table(lang) as table:
            return table.counts()

    def words_as_entered(self, lang: str) -> list[str]:
        """The words that are to have an address, in their order of entry."""
        headings = in_order_of_entry(self.lexicon.headings())
        dropped = self.dropped(lang)
        entered = dict.fromkeys(word for heading in headings for word in heading.words(lang))
        return [word for word in entered if word not in dropped]

    def values(self, lang: str) -> Values:
        with self.table(lang) as table:
            return Values(lang, table.count, lambda word: lemmas_of(word, lang))

    def splitter(self, lang: str) -> Splitter:
        with self._words(lang) as own:
            rulings = self.lexicon.rulings(lang, *_SEAM_RULINGS)
        return self._memo(("splitter", lang), lambda: Splitter(lang, own, rulings))

    def segmenter(self, lang: str, *, general: bool = True) -> LexiconSegmenter:
        def build() -> LexiconSegmenter:
            rulings = self.lexicon.rulings(lang, *_SEAM_RULINGS)
            return LexiconSegmenter(lang, self.word_counts(lang), rulings, general=general)

        return self._memo(("segmenter", lang, general), build)

    def memory(self, lang: str) -> Memory:
        """The lexicon as Reifler's memory: its words, its bound forms and its rulings."""

        def build() -> Memory:
            forms: dict[str, str] = {}
            for fiche in self.lexicon:
                for term in fiche.terms(lang):
                    if term.text.strip("-").isalpha():
                        forms[term.text] = term.pos
                        continue
                    for word in WORD.findall(term.text):
                        if len(word) > 2 and word.lower() not in language(lang).stop_words:
                            forms.setdefault(word, "")
            return Memory(forms, self.lexicon.rulings(lang, *_SEAM_RULINGS), forms)

        return self._memo(("memory", lang), build)

    def _words(self, lang: str) -> AbstractContextManager[Words]:
        return self._index(
            "words",
            lang,
            lambda headings: Words(headings, lang, self.scheme(lang), self.dropped(lang)),
            lambda: (self.scheme(lang), self.lexicon.rulings(lang, Kind.DROPPED)),
        )

    def _index(
        self,
        name: str,
        lang: str,
        build: Callable[[list[Heading]], Any],
        basis: Callable[[], object],
    ) -> AbstractContextManager[Any]:
        return self._indexes.setdefault((name, lang), Derived(self.lexicon, build, basis)).use()

    def _memo(self, key: object, build: Callable[[], T]) -> T:
        """Something that is made anew after any change, as it cannot follow one."""
        version = self.lexicon.version
        if self._kept.get(key, (-1,))[0] != version:
            self._kept[key] = version, build()
        return cast(T, self._kept[key][1])
