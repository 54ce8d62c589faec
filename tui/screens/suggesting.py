"""The editor's offer of an equivalent, on the empty language line that has the cursor."""

from typing import TYPE_CHECKING

from lexicon.fiche import Fiche, Term
from tui.screens.base import WorkScreen
from tui.widgets.form import FicheForm

# The engine behind an offer is imported off the screen's thread, when one is first looked for.
if TYPE_CHECKING:
    from sessions.texts.proposing import LineOffer

#: A cursor that only passes through a line asks for nothing.
_PAUSE_SECONDS = 0.1


class Suggesting:
    """Looks for an equivalent in the background, and shows it on the form's line."""

    def __init__(self, screen: WorkScreen, form: FicheForm) -> None:
        self._screen = screen
        self._form = form
        self._offer: LineOffer | None = None
        #: The line and the terms that the offer is for, or is being looked for.
        self._asked: object = None
        #: The offer's message on the status line, which is taken down with it.
        self._said = ""

    @property
    def is_offering(self) -> bool:
        """Whether an offer stands on the line that has the focus, and nothing is typed there."""
        line = self._form.line
        is_there = bool(self._offer and self._offer.lang == self._form.lang)
        return is_there and line.has_focus and not line.value

    def term(self) -> Term | None:
        """The term on offer, with its context."""
        from sessions.texts.proposing import suggested_term

        return suggested_term(self._offer.suggestions[0]) if self._offer else None

    def turn(self) -> None:
        """Offer the next suggestion."""
        if self._offer:
            self._show(self._offer.turned())

    def follow(self, fiche: Fiche) -> None:
        """Bring the offer up to date, after a change of the draft or a move to another line."""
        host = self._screen.host
        lang = self._form.lang
        asked = None
        if fiche.languages and not self._form.line.value:
            asked = lang, [(code, term.text) for code, term in fiche.all_terms()]
        if asked == self._asked:
            return

        def find() -> "LineOffer | None":
            from sessions.texts.proposing import offer_for

            return offer_for(host.texts, fiche, lang)

        def found(offer: "LineOffer | None") -> None:
            if asked == self._asked:
                self._show(offer)

        self._asked = asked
        self._show(None)
        if asked:
            self._screen.work("offer", find, found, quiet=True, pause=_PAUSE_SECONDS)

    def _show(self, offer: "LineOffer | None") -> None:
        host = self._screen.host
        earlier, self._offer = self._offer, offer
        if offer:
            from tui.show.harvest import offer_keys, offer_told

            self._form.show_offer(offer.lang, offer.suggestions[0].text, offer_keys(offer))
            self._said = offer_told(offer)
            host.say(self._said)
        elif earlier:
            self._form.show_offer()
            if host.status.message == self._said:
                host.say("")
