"""A fiche being typed. It is kept on disk as it changes, so that it outlives a killed terminal."""

import threading
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import orjson

from lexicon.changes.respelling import align_terms, is_correction, retyped
from lexicon.changes.unite import united
from lexicon.errors import FichierError, explain
from lexicon.fiche import Fiche, Term, new_id
from lexicon.links import Relation, Relinker, Tie
from lexicon.store.view import View
from lexicon.support.disk import write_work
from lexicon.text import clean, clean_term, join_values, split_values
from sessions import edits
from sessions.entering.remedy import Remedy, in_force, overlay_of
from sessions.tasks.linking import Relinks, relinked, with_relinks
from sessions.workbench import Workbench

#: Held while a draft's file is written or removed, so that a discarded draft never comes back.
_disk = threading.Lock()
#: In place of a language: details are being typed, and all of that is undone in one step.
_DETAILS = "details"


class _State(NamedTuple):
    """What `Draft.undo` brings back."""

    fiche: Fiche
    detailed: Fiche
    remedies: tuple[Remedy, ...]
    relinks: Relinks


class Replaced(NamedTuple):
    """A term that has left its line with its details, and the bare term that took its place."""

    lang: str
    term: Term
    successor: str


class Draft:
    """The fiche in the editor, with its remedies, its changes of links and an undo of its own.

    Each language is one line, with ` | ` between synonyms. Only `save` changes the lexicon.
    """

    def __init__(
        self, bench: Workbench, opened: Fiche | None = None, start: Fiche | None = None
    ) -> None:
        """`opened` is the stored fiche to be edited. `start` is what the form holds at first."""
        self._bench = bench
        self.opened = opened
        # Terms take their details from here, so that retyping a line does not lose them.
        self._detailed = start or opened or Fiche(new_id())
        self.fiche = self._at_first = self._detailed
        self._remedies: tuple[Remedy, ...] = ()
        self.relinks: Relinks = {}
        self._discarded = False
        self._earlier: list[_State] = []
        #: The language of the line that is being typed on, or `_DETAILS`. More of the same typing
        #: joins the last step of undo.
        self._growing = ""

    @classmethod
    def recovered(cls, bench: Workbench) -> "Draft | None":
        """The draft that an earlier run left unsaved, if any."""
        try:
            kept = orjson.loads(_path(bench).read_bytes())
            opened = kept["opened"] and Fiche.from_json(kept["opened"])
            draft = cls(bench, opened, Fiche.from_json(kept["fiche"]))
            draft._remedies = tuple(map(Remedy.from_json, kept.get("remedies", ())))
            draft.relinks = {
                Tie(Relation(relation), other): wanted
                for relation, other, wanted in kept.get("relinks", ())
            }
        except (OSError, ValueError, KeyError, TypeError, FichierError):
            return None
        stored = bench.view.get(draft.fiche.id)
        saved = stored and stored.unstamped() == draft.fiche.unstamped()
        has_more = (draft.remedies or draft.relinks) and stored == opened
        return None if saved and not has_more else draft

    @classmethod
    def like(cls, bench: Workbench, model: Fiche) -> "Draft":
        """A new fiche that starts with all that another says."""
        copy = replace(model.unstamped(), id=new_id(), origin="", retired=False, conflicts=())
        return cls(bench, start=copy)

    def added_to(self, stored: Fiche) -> "Draft":
        """A draft of a stored fiche, which also has all that this one holds."""
        draft = Draft(self._bench, stored, united(stored, self.fiche))
        draft._remedies = self._remedies
        draft.relinks = {
            tie: wanted for tie, wanted in self.relinks.items() if tie.other != stored.id
        }
        return draft

    @property
    def unsaved(self) -> bool:
        """Whether anything would be lost if the draft were discarded."""
        if self.relinks:
            return True
        if self.opened:
            return self.fiche != self.opened or bool(self.remedies)
        # Subject and source alone are only what the last fiche handed on.
        return bool(self.fiche.languages or self.fiche.note or self.fiche.extra)

    @property
    def remedies(self) -> list[Remedy]:
        """The remedies whose words are still on the fiche."""
        return in_force(self._remedies, self.fiche)

    @property
    def view(self) -> View:
        """The lexicon as it would be if this were saved."""
        view = self._bench.view
        return view.with_draft(overlay_of(view, self.fiche, self._remedies))

    def line(self, lang: str) -> str:
        """A language's terms, as the editor's line has them."""
        return join_values(self.fiche.texts(lang))

    def set_line(self, lang: str, line: str) -> None:
        """Take a language's terms from its line. A corrected term keeps its details."""
        before = self.line(lang)
        if line == before:
            return
        texts = list(map(clean_term, split_values(line)))
        if texts == self.fiche.texts(lang):
            return
        # A word typed letter by letter is taken back in one step.
        is_longer = line.startswith(before)
        grows = is_longer and line[len(before) :].isalpha()
        if not (grows and self._growing == lang):
            self._note_state()
        self._growing = lang if is_longer else ""
        self._retype(lang, texts)

    def take(self, lang: str, term: Term) -> None:
        """Fill an empty line with a term and its details, as a step of its own."""
        self._growing = ""
        self.set_details(_with_terms(self.fiche, lang, [term]))
        self._growing = ""

    def set_context(self, lang: str, place: int, context: str, source: str) -> None:
        """Give a context and its source to the term at that place on its line."""
        terms = list(self.fiche.section(lang).terms)
        terms[place] = replace(terms[place], context=context, source=source)
        self._growing = ""
        self.set_details(_with_terms(self.fiche, lang, terms))

    def set_row(self, cells: Sequence[str], lang: str) -> list[str]:
        """Fill the languages in order, from `lang` if the row fits. Returns the cells left over.

        An empty cell leaves its line as it is.
        """
        languages = self._bench.view.shown_languages()
        if lang in languages and len(cells) <= len(languages) - languages.index(lang):
            languages = languages[languages.index(lang) :]
        self._note_state()
        for code, cell in zip(languages, cells, strict=False):
            if cell:
                self._retype(code, list(map(clean_term, split_values(cell))))
        return list(filter(None, cells[len(languages) :]))

    def replaced(self) -> list[Replaced]:
        """The terms whose details would not be saved, as they were neither kept nor corrected."""
        found = []
        for lang in self._detailed.languages:
            bare = (term.text for term in self._newcomers(lang))
            found += [Replaced(lang, term, next(bare, "")) for term in self._departed(lang)]
        return found

    def hand_over(self) -> None:
        """Give each replaced term's details to its successor."""
        self._note_state()
        for lang, old, successor in self.replaced():
            if successor:
                terms = (
                    replace(term, text=successor) if term is old else term
                    for term in self._detailed.section(lang).terms
                    if term.text != successor
                )
                self._detailed = _with_terms(self._detailed, lang, terms)
                self._retype(lang, self.fiche.texts(lang))

    def add_remedy(self, remedy: Remedy) -> None:
        """Note a remedy, to be saved with the fiche."""
        self._note_state()
        self._remedies = (*self._remedies, remedy)

    def relink(self, tie: Tie, *, wanted: bool) -> None:
        """Add or remove a link. One that could not be saved is refused at once."""
        fiche_of = self.view.get
        relinks = {**self.relinks, tie: wanted}
        if Relinker(fiche_of).has(self.fiche.id, tie) == wanted:
            del relinks[tie]
        # Only for its refusals: nothing is stored yet.
        relinked(fiche_of, self.fiche.id, relinks)
        if relinks != self.relinks:
            self._note_state()
            self.relinks = relinks

    def undo(self) -> bool:
        """Take back the last change to the terms, details or links, or the last remedy."""
        if not self._earlier:
            return False
        fiche, self._detailed, self._remedies, self.relinks = self._earlier.pop()
        self.fiche = replace(fiche, subjects=self.fiche.subjects, source=self.fiche.source)
        self._growing = ""
        return True

    def set_subjects(self, line: str) -> None:
        """Take the subjects from their line. `undo` leaves them alone."""
        self.fiche = replace(self.fiche, subjects=tuple(dict.fromkeys(split_values(line))))

    def set_source(self, source: str) -> None:
        """Set the fiche's source. `undo` leaves it alone."""
        self.fiche = replace(self.fiche, source=clean(source))

    def set_details(self, fiche: Fiche) -> None:
        """Take the fiche with changed details. Such changes in a row are one step of undo."""
        if fiche == self.fiche:
            return
        if self._growing != _DETAILS:
            self._note_state()
        detailed = fiche
        for lang in self._detailed.languages:
            section = fiche.section(lang)
            terms = (*section.terms, *self._departed(lang))
            detailed = detailed.with_section(lang, replace(section, terms=terms))
        self.fiche = fiche
        self._detailed = detailed
        self._growing = _DETAILS

    def keep(self) -> None:
        """Put the draft on disk, or take it off if it holds nothing unsaved."""
        kept = {
            "opened": self.opened and self.opened.to_json(),
            "fiche": self.fiche.to_json(),
            "remedies": [remedy.to_json() for remedy in self.remedies],
            "relinks": [[*tie, wanted] for tie, wanted in self.relinks.items()],
        }
        try:
            # Text that is not valid Unicode is refused on saving, with its reason.
            with _disk, suppress(orjson.JSONEncodeError):
                if self._discarded:
                    return
                if self.unsaved:
                    write_work(_path(self._bench), orjson.dumps(kept))
                else:
                    _path(self._bench).unlink(missing_ok=True)
        except OSError as error:
            raise FichierError(
                f"The draft would not outlive a crash, as it cannot be kept in "
                f"{self._bench.work_folder}: {explain(error)}."
            ) from None

    def save(self) -> Fiche:
        """Store the fiche, its remedies and its links in one step.

        If this fails, the draft is as it was.
        """
        overlay = overlay_of(self._bench.view, self.fiche, self._remedies)
        saving = with_relinks(edits.save_draft(self.opened, overlay), self.relinks)
        saved = self._bench.apply(saving).result
        self.discard()
        return saved

    def discard(self) -> None:
        """Remove the draft from the disk for good: a later `keep` does nothing."""
        with _disk, suppress(OSError):
            if not self._discarded:
                self._discarded = True
                _path(self._bench).unlink(missing_ok=True)

    def next(self) -> "Draft":
        """A new draft with this one's subjects and source."""
        start = Fiche(new_id(), subjects=self.fiche.subjects, source=self.fiche.source)
        return Draft(self._bench, start=start)

    def _note_state(self) -> None:
        """Begin a new step of undo."""
        self._earlier.append(_State(self.fiche, self._detailed, self._remedies, self.relinks))
        self._growing = ""

    def _retype(self, lang: str, texts: Sequence[str]) -> None:
        terms = retyped(self._detailed.terms(lang), texts)
        self.fiche = _with_terms(self.fiche, lang, terms)

    def _departed(self, lang: str) -> list[Term]:
        """The terms with details that are no longer on their line."""
        known = enumerate(self._detailed.terms(lang))
        staying = self._places_in(self._detailed, lang)
        return [term for place, term in known if place not in staying and not _is_bare(term)]

    def _newcomers(self, lang: str) -> list[Term]:
        """The bare terms that were not on their line at first."""
        terms = zip(self.fiche.terms(lang), self._places_in(self._at_first, lang), strict=True)
        return [term for term, place in terms if place is None and _is_bare(term)]

    def _places_in(self, earlier: Fiche, lang: str) -> list[int | None]:
        """For each term on a line, the place that it had in an earlier fiche, if any."""
        return align_terms(earlier.texts(lang), self.fiche.texts(lang), is_correction)


def _with_terms(fiche: Fiche, lang: str, terms: Iterable[Term]) -> Fiche:
    return fiche.with_section(lang, replace(fiche.section(lang), terms=tuple(terms)))


def _is_bare(term: Term) -> bool:
    """Whether it is only a text, with no details."""
    return term == Term(term.text)


def _path(bench: Workbench) -> Path:
    return bench.work_folder / "draft.json"
