"""A term candidate, with its sentences and what the texts show of its equivalents."""

from lexicon.texts.terms.extraction import TermCandidate
from sessions.texts.harvest import Harvest
from sessions.texts.proposing import Equivalents, equivalents_of
from tui.host import Hosted
from tui.show import harvest as show
from tui.widgets.pane import StagePane, set_title

_LOOKING = "Looking for its equivalents…"
_NO_MEMORY = "For its equivalents, add a translation memory with o."


class CandidatePane(Hosted, StagePane):
    """The evidence for one candidate. Its equivalents are looked for in the background."""

    def __init__(self) -> None:
        super().__init__("", id="candidate", classes="major")
        self._shown: tuple[Harvest, TermCandidate] | None = None
        #: The language and the term that the equivalents are of.
        self._asked: tuple[str, str] | None = None
        #: The equivalents, or else a sentence that says why there are none.
        self._equivalents: Equivalents | str = ""

    @property
    def equivalents(self) -> Equivalents:
        """The equivalents in view. There are none while they are being looked for."""
        return {} if isinstance(self._equivalents, str) else self._equivalents

    def turn_to(self, harvest: Harvest | None, candidate: TermCandidate | None) -> None:
        """Show a candidate. Call it again once something has been chosen for the same one."""
        self._shown = (harvest, candidate) if harvest and candidate else None
        asked = (harvest.lang, harvest.term_for(candidate)) if harvest and candidate else None
        if asked != self._asked:
            self._asked, self._equivalents = asked, _LOOKING
        self._draw()
        if asked:
            self._look_for(asked)

    def _look_for(self, asked: tuple[str, str]) -> None:
        texts = self.host.texts
        lang, term = asked

        def find() -> Equivalents | str:
            found = equivalents_of(texts, term, lang)
            return found if any(found.values()) or texts.memories() else _NO_MEMORY

        def done(equivalents: Equivalents | str) -> None:
            if self._asked == asked and self.is_attached and equivalents != self._equivalents:
                self._equivalents = equivalents
                self._draw()

        self.host.work((id(self), "equivalents"), find, done, failed=done)

    def _draw(self) -> None:
        if not self._shown:
            set_title(self, "")
            self.say("A candidate is shown here, with its sentences and its equivalents.")
            return
        harvest, candidate = self._shown
        keys = show.choosing_keys(candidate, self.equivalents)
        set_title(self, show.title(harvest.term_for(candidate), candidate), keys)
        self.show(show.evidence(harvest, candidate, self._equivalents))
