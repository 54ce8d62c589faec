"""A harvest: the candidates of a lexicon's texts, to be accepted, rejected or skipped.

What is accepted or rejected is in the lexicon at once. Marks and skips are kept in the work
folder, so that the session can be left and resumed.
"""

from collections.abc import Iterable, Sequence
from contextlib import closing
from copy import deepcopy
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property

from lexicon.errors import FichierError
from lexicon.index.rows import Rows
from lexicon.languages import DEFAULT_LANGUAGES
from lexicon.schema import Json
from lexicon.support.collector import paused_collector
from lexicon.texts.collection import Gathering, TextFile, main_language
from lexicon.texts.contexts import Context
from lexicon.texts.terms.extraction import TermCandidate, term_candidates
from sessions.pruning.queue import read_saved, write_saved
from sessions.texts.candidates import Rejections, read_texts, unknown
from sessions.texts.remembered import remembered_texts
from sessions.workbench import View, Workbench

#: So many new candidates are listed. Beyond them, few are terms.
MOST_CANDIDATES = 1500
_NAME = "harvest"


class Scope(StrEnum):
    """Which texts are harvested. A large memory would drown a few documents."""

    DOCUMENTS = "the documents"
    MEMORIES = "the memories"
    ALL = "all the texts"

    def holds(self, file: TextFile) -> bool:
        """Whether a file is among these texts."""
        return self is Scope.ALL or file.is_parallel == (self is Scope.MEMORIES)


@dataclass
class HarvestNotes:
    """What the user has done in one language, short of changing the lexicon.

    A candidate is known here by its term.
    """

    marked: set[str] = field(default_factory=set)
    #: In the order in which they were skipped.
    skipped: list[str] = field(default_factory=list)
    #: The id of the fiche that was opened for each. It may have been saved with another term.
    opened: dict[str, str] = field(default_factory=dict)
    #: For each, by language: the term that its fiche is to have, or nothing for an empty line.
    chosen: dict[str, dict[str, str]] = field(default_factory=dict)
    #: For each, how many sentences on from the best one its context is.
    contexts: dict[str, int] = field(default_factory=dict)
    #: The candidate that had the cursor.
    place: str = ""
    #: What the user has been told of the files.
    told: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Harvest:
    """The candidates of the texts in one language, as they stand against one `view`.

    Only its `notes` change, and those are shared with the harvest that is `following`.
    """

    lang: str
    scope: Scope
    #: It differs from `scope` if the texts that were asked for had nothing in the language.
    asked_scope: Scope
    summary: str
    remarks: Sequence[str]
    notes: HarvestNotes
    #: The candidates, the best first. Each was new when the texts were read.
    found: Sequence[TermCandidate]
    view: View
    rows: Rows
    #: Those that the lexicon still lacks.
    lacking: Sequence[TermCandidate]

    @classmethod
    def opened(cls, bench: Workbench, lang: str = "", scope: Scope | None = None) -> "Harvest":
        """Read the lexicon's texts, and find their new candidates.

        What is not given is as it was last time, or else as suits the texts.
        """
        saved = read_saved(bench, _NAME)
        listing = Gathering()
        files = listing.files_at(remembered_texts(bench))
        scope = asked = scope or _scope_for(files, saved.get("scope"))
        chosen = list(filter(scope.holds, files))
        lang = lang or saved.get("lang") or main_language(chosen, _languages_for(bench.view))
        try:
            # With a copy, so that what this attempt finds wrong is not told twice.
            read = read_texts(deepcopy(listing), chosen, lang)
        except FichierError:
            if len(chosen) == len(files):
                raise
            read = read_texts(listing, files, lang)
            scope = Scope.ALL
        view, finder = bench.indexes.current()
        rejections = Rejections(view, lang)
        found = []
        fresh = 0
        with paused_collector(), closing(unknown(bench, term_candidates(read.text), lang)) as new:
            for candidate in new:
                found.append(candidate)
                if candidate not in rejections:
                    fresh += 1
                    if fresh == MOST_CANDIDATES:
                        break
        notes = _notes_from(saved.get("notes", {}).get(lang, {}))
        return cls(
            lang=lang,
            scope=scope,
            asked_scope=asked,
            summary=read.summary,
            remarks=read.remarks,
            notes=notes,
            found=found,
            view=view,
            rows=finder.rows,
            lacking=found,
        )

    def following(self, bench: Workbench) -> "Harvest":
        """This harvest against the lexicon as it is now. The texts are not read again."""
        view, finder = bench.indexes.current()
        if finder.rows is self.rows:
            return replace(self, view=view)
        lacking = list(unknown(bench, self.found, self.lang))
        return replace(self, view=view, rows=finder.rows, lacking=lacking)

    def pending(self) -> list[TermCandidate]:
        """What is still open, with the skipped ones last."""
        places = {term: place for place, term in enumerate(self.notes.skipped, 1)}
        saved = {term for term, key in self.notes.opened.items() if self._is_live(key)}
        waiting = [
            candidate
            for candidate in self.lacking
            if candidate.term not in saved and candidate.term not in self._rejected
        ]
        return sorted(waiting, key=lambda candidate: places.get(candidate.term, 0))

    def rejected(self) -> list[TermCandidate]:
        """The candidates that someone has said are no terms."""
        return [candidate for candidate in self.lacking if candidate.term in self._rejected]

    def accepted(self) -> int:
        """How many of the fiches that were opened for candidates are saved and live."""
        return sum(map(self._is_live, self.notes.opened.values()))

    def term_for(self, candidate: TermCandidate) -> str:
        """The term that a candidate's fiche would get: the form that was chosen, or its own."""
        return self.notes.chosen.get(candidate.term, {}).get(self.lang, candidate.term)

    def contexts_for(self, candidate: TermCandidate) -> list[Context]:
        """A candidate's contexts, beginning with the one that its fiche would get."""
        place = self.notes.contexts.get(candidate.term, 0) % len(candidate.contexts)
        return [*candidate.contexts[place:], *candidate.contexts[:place]]

    def choose(self, candidate: TermCandidate, lang: str, text: str) -> None:
        """Note the term that a candidate's fiche is to have in a language. Empty means none."""
        self.notes.chosen.setdefault(candidate.term, {})[lang] = text

    def turn_context(self, candidate: TermCandidate, by: int) -> None:
        """Choose a later or an earlier one of a candidate's contexts."""
        self.notes.contexts[candidate.term] = self.notes.contexts.get(candidate.term, 0) + by

    def turn_form(self, candidate: TermCandidate) -> None:
        """Choose the next way of writing a candidate, as capitaux propres for capital propre.

        The equivalents that were chosen for it are forgotten.
        """
        forms = list(dict.fromkeys([candidate.term, candidate.singular, *candidate.forms]))
        present = self.term_for(candidate)
        place = forms.index(present) + 1 if present in forms else 0
        self.notes.chosen[candidate.term] = {self.lang: forms[place % len(forms)]}

    def subjects(self) -> tuple[str, ...]:
        """The subjects of the fiche that was last accepted, which the next one starts with."""
        accepted = filter(self._is_live, reversed(self.notes.opened.values()))
        return next((self.view[fiche_id].subjects for fiche_id in accepted), ())

    def skip(self, candidates: Iterable[TermCandidate]) -> None:
        """Move some candidates to the end of the list, and unmark them."""
        last = dict.fromkeys(candidate.term for candidate in candidates)
        self.notes.skipped = [*(term for term in self.notes.skipped if term not in last), *last]
        self.notes.marked.difference_update(last)

    def keep_on_disk(self, bench: Workbench) -> None:
        """Write the notes to the work folder, beside those of other languages."""
        notes = vars(self.notes) | {"marked": sorted(self.notes.marked)}
        every = read_saved(bench, _NAME).get("notes", {}) | {self.lang: notes}
        write_saved(bench, _NAME, {"lang": self.lang, "scope": self.asked_scope, "notes": every})

    @cached_property
    def _rejected(self) -> set[str]:
        """The terms of the rejected candidates.

        The list is drawn up at every key, and these change only with the view.
        """
        rejections = Rejections(self.view, self.lang)
        return {candidate.term for candidate in self.lacking if candidate in rejections}

    def _is_live(self, fiche_id: str) -> bool:
        fiche = self.view.get(fiche_id)
        return bool(fiche and not fiche.retired)


def harvested_language(bench: Workbench) -> str:
    """The language of the last harvest. Empty if there was none."""
    return str(read_saved(bench, _NAME).get("lang", ""))


def _scope_for(files: Sequence[TextFile], last: str | None) -> Scope:
    """The `last` scope if it holds any of the files, or else the first that does."""
    scopes = [scope for scope in Scope if any(map(scope.holds, files))] or [Scope.ALL]
    return next((scope for scope in scopes if scope == last), scopes[0])


def _languages_for(view: View) -> list[str]:
    """The languages in view that terms can be found in, or else all that they can be found in."""
    shown = [lang for lang in view.shown_languages() if lang in DEFAULT_LANGUAGES]
    return shown or list(DEFAULT_LANGUAGES)


def _notes_from(saved: Json) -> HarvestNotes:
    try:
        return replace(HarvestNotes(**saved), marked=set(saved.get("marked", ())))
    except TypeError:
        return HarvestNotes()
