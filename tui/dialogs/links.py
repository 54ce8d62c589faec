"""Following a fiche's links, and making them by searching for the other fiche."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Static

from lexicon.consult.hits import Hits
from lexicon.consult.order import Order
from lexicon.errors import FichierError
from lexicon.fiche import Fiche
from lexicon.heading import Heading
from lexicon.links import Relation, Tie
from lexicon.text import shortened
from sessions.entering.draft import Draft
from sessions.tasks.linking import Linked, Relinks, link_groups
from tui.dialogs.base import Dialog, buttons
from tui.host import Host
from tui.show.links import link_row
from tui.show.style import BAD, STRONG, fitted, hint, line
from tui.widgets.choice import Choice
from tui.widgets.fields import Field
from tui.widgets.rows import STEERING, RowList
from tui.widgets.still import Across

_SENTENCES = {
    Relation.BROADER: "is broader than",
    Relation.NARROWER: "is narrower than",
    Relation.RELATED: "is related to",
}
_NO_LINKS = "It has no links yet. Type a term of the other fiche, in any language."
_LONGEST_NAME = 40
_LONGEST_TITLE = 200
_LONGEST_OTHER_TITLES = 300


def follow_link(host: Host, fiche: Fiche, lang: str, then: Callable[[str], object]) -> None:
    """Go on with the id of the fiche at the other end. If there are several, the user chooses."""

    def follow(other: Linked) -> None:
        if other.fault:
            host.say(f"That fiche is {other.fault}. ctrl+j in the editor removes the link.")
        else:
            then(other.tie.other)

    def found(others: list[Linked]) -> None:
        if not others:
            host.say("This fiche has no links. To make one: enter, then ctrl+j.")
        elif len(others) == 1:
            follow(others[0])
        else:
            labels = [link_row(other).plain for other in others]
            host.choose("Follow a link", labels, lambda place: follow(others[place]))

    host.work("follow", partial(_all_links, host, fiche, lang), found, hold=True)


class _LinkRows(NamedTuple):
    """The fiche's links or, once something is typed, the `hits` of that search."""

    links: list[Linked]
    hits: Hits | None = None


class LinksDialog(Dialog[None]):
    """Adds and removes a fiche's links. It changes the draft, so they are saved with the fiche."""

    AUTO_FOCUS = "Field"
    BINDINGS = [
        *STEERING,
        Binding("ctrl+t", "turn", priority=True),
        Binding("ctrl+r", "remove", priority=True),
    ]

    def __init__(self, draft: Draft, lang: str) -> None:
        self._name_of_fiche = (
            shortened(draft.fiche.title(lang), _LONGEST_NAME) if draft.fiche.languages else ""
        )
        super().__init__(f"Links of {self._name_of_fiche or 'the new fiche'}", "tall")
        self._draft, self._lang = draft, lang
        self._relation = Choice("Kind of link", {kind: kind for kind in Relation}, id="relation")
        self._field = Field(placeholder="Search for the other fiche")
        self._rows = RowList(classes="spaced")
        self._said = Static(id="said")
        self._listed = _LinkRows([])

    def body(self) -> ComposeResult:
        yield Across(self._relation, self._field, classes="controls")
        yield self._rows
        yield self._said
        yield buttons(
            {
                "link": "enter Link",
                "turn": "^t Other kind",
                "remove": "^r Remove",
                "cancel": "esc Done",
            }
        )

    def on_mount(self) -> None:
        self._list()

    def on_input_changed(self, event: Field.Changed) -> None:
        event.stop()
        self._list()

    def action_steer(self, action: str, by: int) -> None:
        self._rows.steer(action, by)

    def action_turn(self) -> None:
        self._relation.action_cycle()

    @on(Field.Submitted)
    @on(RowList.Chosen)
    def action_link(self) -> None:
        other = self._found()
        if other:
            self._relink(Tie(Relation(self._relation.value), other.id), wanted=True)
        self._field.focus()

    def action_remove(self) -> None:
        if self._listed.links:
            self._relink(self._listed.links[self._rows.cursor].tie, wanted=False)
        elif self._field.value:
            self._said.update(hint("Clear the search first, to see the links."))

    @on(RowList.Moved)
    @on(Choice.Changed)
    def _say_what_enter_does(self) -> None:
        other = self._found()
        if other:
            sentence = _SENTENCES[Relation(self._relation.value)]
            named = shortened(other.title(self._lang))
            fiche_name = self._name_of_fiche or "this fiche"
            self._said.update(line(hint("enter: "), (named, STRONG), f" {sentence} {fiche_name}"))
        else:
            self._said.update(hint("The links are saved with the fiche."))

    def _found(self) -> Heading | None:
        """The fiche under the cursor, while a search is listed."""
        hits = self._listed.hits
        if not hits:
            return None
        heading, _ = hits[self._rows.cursor]
        return heading

    def _relink(self, tie: Tie, *, wanted: bool) -> None:
        try:
            self._draft.relink(tie, wanted=wanted)
        except FichierError as error:
            self._said.update(line((str(error), BAD)))
        else:
            self._field.set_text("")
            self._list()

    def _list(self) -> None:
        host, draft, lang = self.host, self._draft, self._lang
        text = self._field.text.strip()

        def find() -> _LinkRows:
            if not text:
                return _LinkRows(_all_links(host, draft.fiche, lang, draft.relinks))
            return _LinkRows([], host.bench.search(host.bench.query(text), Order(lang), near=True))

        def show(listed: _LinkRows, empty: str = "") -> None:
            def draw(row: int, width: int) -> Text:
                if listed.hits:
                    return _hit_row(*listed.hits[row], lang, width)
                return link_row(listed.links[row])

            self._listed = listed
            empty = empty or ("No fiche matches." if text else _NO_LINKS)
            self._rows.show(len(listed.hits or listed.links), draw, empty=empty)

        def failed(why: str) -> None:
            show(_LinkRows([]), why)

        host.work("links", find, show, failed=failed, awaited=True)


def _all_links(host: Host, fiche: Fiche, lang: str, relinks: Relinks | None = None) -> list[Linked]:
    groups = link_groups(host.bench.finder().facets, fiche, lang, relinks)
    return [other for group in groups for other in group.first]


def _hit_row(heading: Heading, found_in: str, lang: str, width: int) -> Text:
    """A fiche that was found, with its terms in the other languages, which tell homonyms apart."""
    title = heading.title(lang)
    others = dict.fromkeys(heading.title(code) for code in (found_in or lang, *heading.terms))
    rest = "".join(f" · {other}" for other in others if other != title)
    row = line(shortened(title, _LONGEST_TITLE), hint(shortened(rest, _LONGEST_OTHER_TITLES)))
    return fitted(row, width)
