"""A finding in a translation, with the words that the translator has for a missing term."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from lexicon.texts.stand_in import StandIn
from lexicon.texts.verification import Alarm, Breach
from sessions.texts.proofing import Proofing, ProposedSynonym
from tui.host import Hosted
from tui.show import alarms as show
from tui.widgets.pane import StagePane, set_title


class _Shown(NamedTuple):
    proofing: Proofing
    alarm: Alarm
    following: Sequence[Alarm]


class AlarmPane(Hosted, StagePane):
    """The evidence for one alarm. For a missing term, it also proposes a synonym."""

    def __init__(self) -> None:
        super().__init__("", id="alarm", classes="major")
        #: The words that are marked in the translation, and the synonym that they would make.
        self.proposal: ProposedSynonym | None = None
        self._shown: _Shown | None = None

    def turn_to(self, proofing: Proofing | None, alarms: Sequence[Alarm]) -> None:
        """Show the first of the alarms. The others are its term's next cases."""
        shown = _Shown(proofing, alarms[0], alarms[1:]) if proofing and alarms else None
        self._shown = shown
        self.proposal = None
        self._draw()
        if shown and shown.alarm.kind is Breach.MISSING:
            self._mark(lambda: shown.proofing.stand_in(self.host.bench, shown.alarm))

    def move_mark(self, by: int, *, stretching: bool) -> None:
        """Move the mark to the word before (-1) or after (1), or stretch it over that word."""
        if self.proposal:
            marked = self.proposal.marked
            self._mark(partial(marked.stretched if stretching else marked.moved, by))

    def _mark(self, choose: Callable[[], StandIn | None]) -> None:
        """Mark the words that `choose` gives, and propose them. It runs off the screen's thread."""
        shown = self._shown
        if not shown:
            return

        def propose() -> ProposedSynonym | None:
            marked = choose()
            return ProposedSynonym.of(self.host.bench, shown.alarm, marked) if marked else None

        def proposed(proposal: ProposedSynonym | None) -> None:
            if self._shown is shown and self.is_attached:
                self.proposal = proposal
                self._draw()

        # The next key may accept it, and so has to wait for it.
        self.host.work((id(self), "mark"), propose, proposed, commanded=True)

    def _draw(self) -> None:
        if self._shown:
            proofing, alarm, following = self._shown
            set_title(self, show.title(alarm))
            self.show(show.evidence(alarm, self.proposal, proofing.view, following))
        else:
            set_title(self, "")
            self.say("A finding is shown here, with both its segments and its fiche.")
