"""The other job of Texts: finding the terms of the user's documents, and making fiches of them."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from textual import on
from textual.binding import Binding

from lexicon.fiche import Fiche
from lexicon.text import counted
from lexicon.texts.terms.extraction import TermCandidate
from sessions.entering.draft import Draft
from sessions.texts import candidates
from sessions.texts.harvest import Harvest, HarvestNotes
from sessions.texts.proposing import Crop, crop_of, fiche_for, turn_equivalent
from tui.dialogs.crop import CropDialog
from tui.screens.candidate_list import CandidateList
from tui.show import harvest as show
from tui.widgets.rows import RowList

# The actions that need something to act on.
_ON_A_CANDIDATE = {"reject", "context", "form", "equivalent"}
_ON_AN_OPEN_CANDIDATE = {"accept", "skip", "mark"}
_ON_A_HARVEST = {"show_rejected", "filter"}
#: A lexicon shows at most so many languages besides the harvested one.
_MOST_LINES = 6


class _Skip(NamedTuple):
    """What undoing a skip needs.

    The skip is the last thing done for as long as the lexicon's last step is `after`.
    """

    notes: HarvestNotes
    skipped_before: list[str]
    candidate: TermCandidate
    after: object


class HarvestScreen(CandidateList):
    """The decisions on the candidates: accepting, rejecting, skipping, and what a fiche gets."""

    ABOUT = """Finding terms. The likeliest come first: words and phrases that your texts have far
        more often than the language at large. Ticks mark what a fiche would get: a sentence, and
        equivalents from your translation memories or else from your fiches. A percentage says how
        sure one is, and the digit of its line chooses another. a opens the fiche, and ctrl+s saves
        it. Or mark several with space, and a saves them together. What you reject is kept in the
        lexicon, and never offered again. You can stop and resume at any time."""
    BINDINGS = [
        Binding("a", "accept", "Accept", tooltip="Make a fiche of it, or of all that are marked"),
        Binding("r", "reject", "Reject", tooltip="It is no term: never offer it again"),
        Binding("s", "skip", "Skip", tooltip="Put it at the end of the list"),
        Binding("space", "mark", "Mark", tooltip="Mark it, to decide several at once"),
        Binding("c", "app.concordance", "In the texts", tooltip="All the sentences that have it"),
        Binding("u,ctrl+z", "undo", "Undo"),
        Binding("o,ctrl+o", "add_texts", "Add texts", tooltip="Add a folder or a file of texts"),
        Binding("j", "other_job", "Check a translation"),
        Binding("1", "equivalent(0)", "Another equivalent, or none", key_display="1–6", show=False),
        *(
            Binding(str(line + 1), f"equivalent({line})", show=False)
            for line in range(1, _MOST_LINES)
        ),
        Binding("right", "context(1)", "Give the fiche the next sentence", show=False),
        Binding("left", "context(-1)", "Give the fiche the sentence before", show=False),
        Binding("f", "form", "Give the fiche another form of the term", show=False),
        Binding("h", "show_rejected", "Show the rejected candidates, or go back", show=False),
        Binding("t", "review_texts", "See or remove the lexicon's texts", show=False),
        Binding("m", "next_scope", "Find terms in the documents, the memories or all", show=False),
        Binding("ctrl+r", "read_again", "Read the texts again", show=False),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._skips: list[_Skip] = []

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in _ON_AN_OPEN_CANDIDATE:
            return bool(self._listed) and not self._in_rejected
        if action in _ON_A_CANDIDATE:
            return bool(self._listed)
        return bool(self._harvest) or action not in _ON_A_HARVEST

    # Choosing what its fiche gets

    def action_context(self, by: int) -> None:
        def turn(harvest: Harvest, candidate: TermCandidate) -> None:
            harvest.turn_context(candidate, by)

        self._choose(turn)

    def action_form(self) -> None:
        self._choose(Harvest.turn_form)

    def action_equivalent(self, line: int) -> None:
        lines = list(self._pane.equivalents.items())
        if line < len(lines):
            lang, found = lines[line]
            self._choose(partial(turn_equivalent, lang=lang, found=found))

    def _choose(self, turn: Callable[[Harvest, TermCandidate], None]) -> None:
        """Change what the fiche of the candidate under the cursor would get, and keep that."""
        if self._harvest and self.current:
            turn(self._harvest, self.current)
            self._keep()
            self._list()

    # Deciding

    def action_mark(self) -> None:
        if self._harvest and self.current:
            self._harvest.notes.marked ^= {self.current.term}
            self._keep()
            self._list(cursor=self._rows.cursor + 1)

    def action_skip(self) -> None:
        harvest = self._harvest
        chosen = self._chosen()
        if harvest and chosen:
            notes = harvest.notes
            self._skips.append(_Skip(notes, notes.skipped, chosen[0], self.bench.last_step))
            harvest.skip(chosen)
            self._keep()
            self._list(cursor=self._listed.index(chosen[0]))
            self.host.say(f"Skipped: {candidates.named(chosen)}. u undoes it.")

    def action_reject(self) -> None:
        """Reject the chosen candidates. Among the rejected, take them back."""
        chosen = self._chosen()
        if not (chosen and self.host.may_write()):
            return
        if self._in_rejected:
            told = "It is among the candidates again. h goes there."
            self.host.apply(candidates.take_back(chosen, self.lang), told)
        else:
            self._decided.append(chosen[0])
            told = f"Rejected: {candidates.named(chosen)}. u undoes it."
            self.host.apply(candidates.reject(chosen, self.lang), told)

    @on(RowList.Chosen)
    def action_accept(self) -> None:
        """Save fiches for the marked candidates, or else open one for that under the cursor."""
        if not (self._harvest and self.check_action("accept", ()) and self.host.may_write()):
            return
        marked = self._marked()
        if marked:
            self._accept_many(self._harvest, marked)
        elif self.current:
            self._open_fiche(self._harvest, self.current)

    async def action_undo(self) -> None:
        """Undo a skip, if that was the last thing done, or else the lexicon's last step."""
        notes = self._harvest.notes if self._harvest else None
        skip = self._skips[-1] if self._skips else None
        if skip and skip.notes is notes and skip.after is self.bench.last_step:
            self._skips.pop()
            skip.notes.skipped = skip.skipped_before
            self._decided.append(skip.candidate)
            self._keep()
            self._list()
            self.host.say("Undone: the skip.")
        else:
            await self.app.run_action("undo")

    def _open_fiche(self, harvest: Harvest, candidate: TermCandidate) -> None:
        def made(fiche: Fiche) -> None:
            harvest.notes.opened[candidate.term] = fiche.id
            self._keep()
            self.call_later(self.host.edit, draft=Draft(self.bench, start=fiche))

        make = partial(fiche_for, harvest, self.host.texts, candidate)
        self.work("accept", make, made, commanded=True)

    def _accept_many(self, harvest: Harvest, chosen: Sequence[TermCandidate]) -> None:
        def confirmed(crop: Crop) -> None:
            harvest.notes.opened |= {term: fiche.id for term, fiche in crop.fiches.items()}
            harvest.notes.marked -= set(crop.held_back)
            self._decided.append(chosen[0])
            self._keep()
            if crop.fiches:
                told = f"Saved {counted(len(crop.fiches), 'fiche')}. u undoes it."
                self.host.apply(crop.saving(), told)
            else:
                self.host.tell(show.held_back(crop))
                self._list()

        def made(crop: Crop) -> None:
            if crop.fiches:
                self.host.ask(CropDialog(crop), confirmed)
            else:
                confirmed(crop)

        make = partial(crop_of, harvest, self.host.texts, chosen)
        self.work("accept", make, made, commanded=True)

    def _chosen(self) -> list[TermCandidate]:
        """The marked candidates, or else the one under the cursor."""
        return self._marked() or ([self.current] if self.current else [])
