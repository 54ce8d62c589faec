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
        return self is Scope.ALL or file.is_parallel == (self is Scope.MEMORIES)


@dataclass
class HarvestNotes:
    """What the user has done in one language, short of changing the lexicon. All are terms."""

    marked: set[str] = field(default_factory=set)
    #: In the order in which they were skipped.
    skipped: list[str] = field(default_factory=list)
    #: The id of the fiche that was opened for each. It may have been saved with another term.
    opened: dict[str, str] = field(default_factory=dict)
    #: For each, by language: the term that its fiche is to have, or nothing for an empty line.
    chosen: dict[str, dict[str, str]] = field(default_factory=dict)
    #: For each, how many sentences on from the best one its context is.
    contexts: dict[str, int] = field(default_factory=dict)
    #: The one that had the cursor.
    place: str = ""
    #: What the user has been told of the files.
    told: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Harvest:
    """It is of one `view`. Only its `notes` change, and those are shared with the next."""

    lang: str
    scope: Scope
    #: It differs if those texts had nothing in the language.
    asked_scope: Scope
    summary: str
    remarks: Sequence[str]
    notes: HarvestNotes
    #: The best first. Each was new when the texts were read.
    found: Sequence[TermCandidate]
    view: View
    rows: Rows
    #: Those that the lexicon still lacks.
    lacking: Sequence[TermCandidate]

    @classmethod
    def opened(cls, bench: Workbench, lang: str = "", scope: Scope | None = None) -> "Harvest":
        """What is not given is as it was last time, or else as suits the texts."""
        saved, listing = read_saved(bench, _NAME), Gathering()
        files = listing.files_at(remembered_texts(bench))
        scopes = [s for s in Scope if any(map(s.holds, files))] or [Scope.ALL]
        scope = asked = scope or next((s for s in scopes if s == saved.get("scope")), scopes[0])
        chosen = list(filter(scope.holds, files))
        lang = lang or saved.get("lang") or main_language(chosen, _languages_for(bench.view))
        try:
            # With a copy, so that what this attempt finds wrong is not told twice.
            read = read_texts(deepcopy(listing), chosen, lang)
        except FichierError:
            if len(chosen) == len(files):
                raise
            read, scope = read_texts(listing, files, lang), Scope.ALL
        view, finder = bench.indexes.current()
        rejections, found, fresh = Rejections(view, lang), [], 0
        with paused_collector(), closing(unknown(bench, term_candidates(read.text), lang)) as new:
            for candidate in new:
                found.append(candidate)
                if candidate not in rejections and (fresh := fresh + 1) == MOST_CANDIDATES:
                    break
        notes = _notes_from(saved.get("notes", {}).get(lang, {}))
        return cls(
            lang, scope, asked, read.summary, read.remarks, notes, found, view, finder.rows, found
        )

    def following(self, bench: Workbench) -> "Harvest":
        """For the lexicon as it is now."""
        view, finder = bench.indexes.current()
        if finder.rows is self.rows:
            return replace(self, view=view)
        lacking = list(unknown(bench, self.found, self.lang))
        return replace(self, view=view, rows=finder.rows, lacking=lacking)

    def pending(self) -> list[TermCandidate]:
        """What is still open, with the skipped ones last."""
        places = {term: place for place, term in enumerate(self.notes.skipped, 1)}
        saved = {term for term, key in self.notes.opened.items() if self._is_live(key)}
        waiting = [c for c in self.lacking if c.term not in saved and c.term not in self._rejected]
        return sorted(waiting, key=lambda candidate: places.get(candidate.term, 0))

    def rejected(self) -> list[TermCandidate]:
        return [candidate for candidate in self.lacking if candidate.term in self._rejected]

    def accepted(self) -> int:
        return sum(map(self._is_live, self.notes.opened.values()))

    def term_for(self, candidate: TermCandidate) -> str:
        return self.notes.chosen.get(candidate.term, {}).get(self.lang, candidate.term)

    def contexts_for(self, candidate: TermCandidate) -> list[Context]:
        """The one that its fiche would get comes first."""
        place = self.notes.contexts.get(candidate.term, 0) % len(candidate.contexts)
        return [*candidate.contexts[place:], *candidate.contexts[:place]]

    def choose(self, candidate: TermCandidate, lang: str, text: str) -> None:
        self.notes.chosen.setdefault(candidate.term, {})[lang] = text

    def turn_context(self, candidate: TermCandidate, by: int) -> None:
        self.notes.contexts[candidate.term] = self.notes.contexts.get(candidate.term, 0) + by

    def turn_form(self, candidate: TermCandidate) -> None:
        """To the next way of writing it, as capitaux propres for capital propre."""
        forms = list(dict.fromkeys([candidate.term, candidate.singular, *candidate.forms]))
        present = self.term_for(candidate)
        place = forms.index(present) + 1 if present in forms else 0
        self.notes.chosen[candidate.term] = {self.lang: forms[place % len(forms)]}

    def subjects(self) -> tuple[str, ...]:
        """Those of the fiche that was last accepted, which the next one starts with."""
        accepted = filter(self._is_live, reversed(self.notes.opened.values()))
        return next((self.view[fiche_id].subjects for fiche_id in accepted), ())

    def skip(self, candidates: Iterable[TermCandidate]) -> None:
        last = dict.fromkeys(candidate.term for candidate in candidates)
        self.notes.skipped = [*(term for term in self.notes.skipped if term not in last), *last]
        self.notes.marked.difference_update(last)

    def keep_on_disk(self, bench: Workbench) -> None:
        own = vars(self.notes) | {"marked": sorted(self.notes.marked)}
        every = read_saved(bench, _NAME).get("notes", {}) | {self.lang: own}
        write_saved(bench, _NAME, {"lang": self.lang, "scope": self.asked_scope, "notes": every})

    @cached_property
    def _rejected(self) -> set[str]:
        """Their terms. The list is drawn up at every key, and these change only with the view."""
        rejections = Rejections(self.view, self.lang)
        return {candidate.term for candidate in self.lacking if candidate in rejections}

    def _is_live(self, fiche_id: str) -> bool:
        fiche = self.view.get(fiche_id)
        return bool(fiche and not fiche.retired)


def harvested_language(bench: Workbench) -> str:
    """That of the last harvest, if there was one."""
    return str(read_saved(bench, _NAME).get("lang", ""))


def _languages_for(view: View) -> list[str]:
    return [lang for lang in view.shown_languages() if lang in DEFAULT_LANGUAGES] or [
        *DEFAULT_LANGUAGES
    ]


def _notes_from(saved: Json) -> HarvestNotes:
    try:
        return replace(HarvestNotes(**saved), marked=set(saved.get("marked", ())))
    except TypeError:
        return HarvestNotes()
