"""A term candidate, with its sentences and what the texts show of its equivalents."""

from lexicon.texts.contexts import Context
from lexicon.texts.terms.extraction import TermCandidate
from sessions.texts.proposing import Equivalents, equivalents_of
from tui.host import Hosted
from tui.show import harvest as show
from tui.widgets.pane import Stage, set_title

_LOOKING = "Looking for its equivalents…"
_NO_MEMORY = "For its equivalents, add a translation memory with o."


class CandidatePane(Hosted, Stage):
    def __init__(self) -> None:
        super().__init__("", id="candidate", classes="major")
        self._candidate: TermCandidate | None = None
        self._lang = ""
        #: Or else why there are none.
        self._equivalents: Equivalents | str = ""
        #: By a candidate's term, the place of the sentence that was chosen for its fiche.
        self._chosen: dict[str, int] = {}

    def context_of(self, candidate: TermCandidate) -> Context:
        return candidate.contexts[self._place_for(candidate)]

    def choose_context(self, by: int) -> None:
        if candidate := self._candidate:
            self._chosen[candidate.term] = self._place_for(candidate) + by
            self._draw()

    def turn_to(self, candidate: TermCandidate | None, lang: str) -> None:
        texts = self.host.texts

        def find() -> Equivalents | str:
            assert candidate
            found = equivalents_of(texts, candidate.term, lang)
            return found if any(found.values()) or texts.memories() else _NO_MEMORY

        def done(equivalents: Equivalents | str) -> None:
            if self._candidate is candidate and self.is_attached:
                self._equivalents = equivalents
                self._draw()

        if candidate is not self._candidate:
            self._candidate, self._lang, self._equivalents = candidate, lang, _LOOKING
        self._draw()
        if candidate:
            self.host.work((id(self), "equivalents"), find, done, failed=done)

    def _place_for(self, candidate: TermCandidate) -> int:
        return self._chosen.get(candidate.term, 0) % len(candidate.contexts)

    def _draw(self) -> None:
        if not (candidate := self._candidate):
            set_title(self, "")
            self.say("A candidate is shown here, with its sentences and its equivalents.")
            return
        keys = "← → another sentence" if len(candidate.contexts) > 1 else ""
        set_title(self, show.title(candidate), keys)
        place, languages = self._place_for(candidate), len(self.host.bench.view.shown_languages())
        self.show(show.evidence(candidate, place, self._lang, self._equivalents, languages - 1))
