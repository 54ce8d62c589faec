"""The one door to a lexicon, for screens and commands: read through `view`, change by `apply`.

The few names of the store that they need are passed on from here.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from pathlib import Path
from typing import Generic, NamedTuple, Self, TypeVar, cast

from lexicon.address.scheme import Scheme
from lexicon.address.table import LiveTable
from lexicon.address.value import Values
from lexicon.consult.dictionary import Dictionary
from lexicon.consult.hits import Hits
from lexicon.consult.index import UnitIndex
from lexicon.consult.order import Order
from lexicon.consult.search import Finder
from lexicon.dissect.memory import Memory
from lexicon.dissect.methods import lemmas_of
from lexicon.dissect.scored import Splitter
from lexicon.heading import in_order_of_entry
from lexicon.languages import language
from lexicon.query import Query, parse
from lexicon.segment.segmenter import LexiconSegmenter
from lexicon.store.lock import CannotWriteError as CannotWriteError
from lexicon.store.record import FICHES
from lexicon.store.revert import Reverted as Reverted
from lexicon.store.setback import Setback as Setback
from lexicon.store.step import Step
from lexicon.store.step_log import StepLog
from lexicon.store.store import Store
from lexicon.store.undo import UndoStack
from lexicon.store.view import View as View
from lexicon.support.arrays import Places
from lexicon.text import WORD
from sessions.edits import Edit
from sessions.indexes import SEAM_RULINGS, Indexes, dropped_in, scheme_in

T = TypeVar("T")

#: So many subjects or sources are offered for completing.
_MOST_NAMES = 5000
#: A shorter word of a phrase is not taken into Reifler's memory.
_SHORTEST_FORM = 3


class Applied(NamedTuple, Generic[T]):
    """What an edit returned, and the step that it became. `step` is None if it changed nothing."""

    result: T
    step: Step | None


class _Kept(NamedTuple):
    """Something derived from the lexicon, and the version of the view that it was made from."""

    version: int
    value: object


class Workbench:
    """An open lexicon, with its undo stack and all that is derived from it.

    Any method may be called from any thread. All but the properties may take long.
    """

    def __init__(
        self, path: Path, *, write: bool = False, wait: float = 10, glance: bool = False
    ) -> None:
        self.path = path
        self._store = Store(path, write=write, wait=wait, glance=glance)
        self._undo_stack = UndoStack(self._store)
        self.indexes = Indexes(self._store)
        self._kept: dict[object, _Kept] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    # Reading and changing

    @property
    def view(self) -> View:
        """The lexicon as it is now. Keep it for as long as several reads must agree."""
        return self._store.view

    @property
    def writable(self) -> bool:
        return self._store.writable

    def apply(self, edit: Edit[T]) -> Applied[T]:
        """Make an edit one step, which is on disk when this returns. If it fails, nothing is."""
        with self._undo_stack.transaction(edit.label, edit.kind) as transaction:
            result = edit.make(transaction)
        return Applied(result, transaction.step)

    def undo(self) -> Reverted | None:
        """Take back the last step of this run. None if there is none."""
        return self._undo_stack.undo()

    def redo(self) -> Reverted | None:
        """Make the last undone step again. None if there is none."""
        return self._undo_stack.redo()

    def fiches_changed(self, earlier: View, later: View) -> set[str]:
        """The ids of the fiches that were changed between two views of this lexicon."""
        changes = self._store.changes_between(earlier.version, later.version)
        return {change.key for change in changes if change.table == FICHES}

    @property
    def last_step(self) -> Step | None:
        """What `undo` would take back."""
        return self._undo_stack.last

    @property
    def steps(self) -> StepLog:
        """The log of steps, with those of earlier runs."""
        return self._store.steps

    # The file

    @property
    def work_folder(self) -> Path:
        """Where drafts, sessions and the log of steps are kept, outside the lexicon's folder."""
        return self._store.work_folder

    @property
    def has_old_format(self) -> bool:
        """Whether the file on disk still has the format of an earlier release."""
        return self._store.has_old_format

    @property
    def setback(self) -> Setback | None:
        """What the file lost to an older copy, until `keep_newer` or `take_file` answers it."""
        return self._store.setback

    def keep_newer(self) -> None:
        """Answer a setback: what the file lost goes back into it."""
        self._store.keep_newer()

    def take_file(self) -> None:
        """Answer a setback: the older file is right as it is. This can be undone."""
        self._undo_stack.push(self._store.take_file())

    def news(self) -> list[str]:
        """What has happened to the file since this was last asked."""
        return self._store.take_news()

    def refresh(self) -> None:
        """Take in what others have written to the file."""
        self._store.refresh()

    def fold(self) -> bool:
        """Write the journal's steps into the file. False if that must wait, or was overtaken."""
        return self._store.fold()

    def close(self) -> None:
        """Fold, and give up the lock."""
        self._store.close()

    # What is derived from the lexicon

    def scheme(self, lang: str) -> Scheme:
        """The scheme that the language has adopted, or else Meile's."""
        return scheme_in(self.view, lang)

    def dropped(self, lang: str) -> set[str]:
        """The words that a ruling leaves without an address."""
        return dropped_in(self.view, lang)

    def finder(self) -> Finder:
        """The finder of the lexicon as it is now."""
        return self.indexes.current().finder

    def count(self) -> int:
        """The number of live fiches. Unlike the view's length, this reads none of them."""
        return len(self.finder())

    def units(self, lang: str) -> AbstractContextManager[UnitIndex]:
        """Borrow a language's index of units, for a `with` block."""
        return self.indexes.units(lang)

    def table(self, lang: str) -> AbstractContextManager[LiveTable]:
        """Borrow a language's address table, for a `with` block."""
        return self.indexes.table(lang)

    @contextmanager
    def dictionary(self, lang: str) -> Iterator[Dictionary]:
        """Borrow the lexicon as a dictionary from that language, for a `with` block."""
        with self.units(lang) as index:
            yield Dictionary(index, self.view.get)

    def query(self, text: str) -> Query:
        """Read a query, in which this lexicon's languages are prefixes."""
        return parse(text, self.view.languages())

    def search(
        self,
        query: Query,
        order: Order | None = None,
        *,
        by_units: bool = False,
        near: bool = False,
    ) -> Hits:
        """The fiches that answer a query, by default in the order of the first language in view.

        `by_units` adds other forms of the query's words, which needs the slower index. With `near`,
        a search that finds nothing gives near spellings.
        """
        current = self.indexes.current()
        related: dict[str, dict[str, Places]] = {}
        for sought in query.words if by_units else ():
            for lang in current.finder.may_hold(sought):
                with self.indexes.units(lang, current) as index:
                    related.setdefault(sought.text, {})[lang] = index.sharing_all(sought.text)
        order = order or Order(current.view.shown_languages()[0])
        return current.finder.search(query, order, related, near=near)

    def matching(self, query: Query) -> Hits:
        """What `--where` acts on: all that a search finds, but never a near spelling."""
        return self.search(query, by_units=True)

    def subjects_and_sources(self) -> tuple[list[str], list[str]]:
        """The subjects and the sources that are in use, the most used first."""
        facets = self.finder().facets
        return _most_used(facets.counts("subject")), _most_used(facets.counts("source"))

    def word_counts(self, lang: str) -> dict[str, int]:
        """How often each word stands in the live fiches' terms."""
        return self.finder().facets.word_counts(lang)

    def words_as_entered(self, lang: str) -> list[str]:
        """The words that are to have an address, in their order of entry."""
        view = self.view
        headings = in_order_of_entry(view.headings())
        dropped = dropped_in(view, lang)
        entered = dict.fromkeys(word for heading in headings for word in heading.words(lang))
        return [word for word in entered if word not in dropped]

    def values(self, lang: str) -> Values:
        """What each word is worth, for choosing which of two keeps an address."""
        with self.table(lang) as table:
            return Values(lang, table.count, partial(lemmas_of, lang=lang))

    def splitter(self, lang: str) -> Splitter:
        """The scored method's splitter, which knows the lexicon's words and rulings."""

        def build(view: View) -> Splitter:
            # The block brings the table up to date. The splitter keeps it beyond that.
            with self.table(lang) as table:
                pass
            return Splitter(lang, table, view.rulings(lang, *SEAM_RULINGS))

        return self._memo(("splitter", lang), build)

    def segmenter(self, lang: str, *, general: bool = True) -> LexiconSegmenter:
        """A segmenter that knows the lexicon's words and rulings, and perhaps `general` ones."""

        def build(view: View) -> LexiconSegmenter:
            rulings = view.rulings(lang, *SEAM_RULINGS)
            return LexiconSegmenter(lang, self.word_counts(lang), rulings, general=general)

        return self._memo(("segmenter", lang, general), build)

    def memory(self, lang: str, *, rulings_only: bool = False) -> Memory:
        """The lexicon as Reifler's memory: its words, its bound forms and its rulings."""

        def build(view: View) -> Memory:
            forms = {} if rulings_only else _forms_in(view, lang)
            return Memory(forms, view.rulings(lang, *SEAM_RULINGS), forms)

        return self._memo(("memory", lang, rulings_only), build)

    def _memo(self, key: object, build: Callable[[View], T]) -> T:
        """What `build` gives, kept until the lexicon changes. It cannot follow a change."""
        view = self.view
        kept = self._kept.get(key)
        if kept is None or kept.version != view.version:
            kept = self._kept[key] = _Kept(view.version, build(view))
        return cast(T, kept.value)


def _most_used(counts: Mapping[str, int]) -> list[str]:
    return sorted(counts, key=lambda name: (-counts[name], name))[:_MOST_NAMES]


def _forms_in(view: View, lang: str) -> dict[str, str]:
    """The words of a language's terms, each with its part of speech if it is a term by itself."""
    forms: dict[str, str] = {}
    for fiche in view:
        for term in fiche.terms(lang):
            if term.text.strip("-").isalpha():
                forms[term.text] = term.pos
                continue
            for word in WORD.findall(term.text):
                if len(word) >= _SHORTEST_FORM and word.lower() not in language(lang).stop_words:
                    forms.setdefault(word, "")
    return forms
