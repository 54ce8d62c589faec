"""The subjects, the sources and the common filters, with their counts."""

from collections.abc import Sequence

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding

from lexicon.languages import language_name
from lexicon.query import in_language, with_filter, written
from lexicon.text import fold
from sessions.browsing import listing
from sessions.browsing.listing import FilterOffer
from tui.dialogs.base import Dialog, buttons, open_dialog
from tui.dialogs.change import RenameDialog
from tui.host import Host
from tui.show.style import fitted, hint, line
from tui.widgets.fields import Field
from tui.widgets.rows import STEERING, RowList
from tui.widgets.search_line import SearchLine

#: In place of the number of fiches, for an offer to search in one language.
_UNCOUNTED = -1
_QUERY_WIDTH = 23
_COUNT_WIDTH = 7
#: The count, and two blanks on either side of the label.
_AROUND_LABEL = _COUNT_WIDTH + 4
_LEAST_LABEL_WIDTH = 10
_LONGEST_LABEL = 300


def offer_filters(host: Host, search: SearchLine, *, names_only: bool) -> None:
    """Count the filters and list them, or with `names_only` the subjects and sources alone.

    What the user chooses is written into the search line, where it can be read and changed.
    """
    bench = host.bench
    text = listing.well_formed(bench, search.text)

    def gather() -> list[FilterOffer]:
        if names_only:
            return listing.names_in_use(bench, text)
        languages = [
            FilterOffer(f"search only in {language_name(lang)}", f"{lang}:", _UNCOUNTED)
            for lang in bench.view.shown_languages()
        ]
        return listing.common_filters(bench, text) + listing.names_in_use(bench, text) + languages

    def gathered(offers: list[FilterOffer]) -> None:
        title = "Subjects and sources" if names_only else "Filters, subjects and sources"
        open_dialog(host, FiltersDialog(title, offers, search))

    host.work("filters", gather, gathered, hold=True)


class FiltersDialog(Dialog[None]):
    """A list of filters that typing narrows. A subject or a source can be renamed from it."""

    BINDINGS = [*STEERING, Binding("ctrl+r", "rename", priority=True)]

    def __init__(self, title: str, offers: Sequence[FilterOffer], search: SearchLine) -> None:
        super().__init__(title, "tall")
        self._offers = offers
        #: Those that hold what is typed.
        self._listed = offers
        self._search = search
        self._rows = RowList(classes="spaced")

    def body(self) -> ComposeResult:
        yield Field(placeholder="Type to narrow the list")
        yield self._rows
        labels = {"choose": "enter Show these", "rename": "^r Rename or merge"}
        yield buttons(labels | {"cancel": "esc Close"})

    def on_mount(self) -> None:
        self._narrow("")

    def on_input_changed(self, event: Field.Changed) -> None:
        self._narrow(fold(event.value.strip()))

    def on_input_submitted(self) -> None:
        self.action_choose()

    def on_row_list_chosen(self) -> None:
        self.action_choose()

    def action_steer(self, action: str, by: int) -> None:
        self._rows.steer(action, by)

    def action_cancel(self) -> None:
        self.close()
        self._search.focus()

    def action_choose(self) -> None:
        if not self._listed:
            return
        bench = self.host.bench
        offer = self._listed[self._rows.cursor]
        text = listing.well_formed(bench, self._search.text)
        languages = bench.view.languages()
        if offer.fiches == _UNCOUNTED:
            new = in_language(text, offer.prefix, languages)
        else:
            new = with_filter(text, offer.query, languages)
        self._search.write(new if new.endswith(":") else new + " ")
        self.action_cancel()

    def action_rename(self) -> None:
        host = self.host
        offer = self._listed[self._rows.cursor] if self._listed else None
        if not (offer and offer.name):
            host.tell("Only a subject or a source can be renamed. Move to one first.")
            return
        others = [other for other in self._offers if other.name and other.prefix == offer.prefix]
        search = self._search

        def found(ids: list[str]) -> None:
            dialog = RenameDialog(offer, ids, others)

            def renamed(_: bool) -> None:
                search.write(written(offer.prefix, dialog.new_name) + " ")

            self.action_cancel()
            host.ask(dialog, renamed)

        def find() -> list[str]:
            # Retired fiches too, or restoring one would bring the old name back.
            queries = map(host.bench.query, (offer.query, f"{offer.query} is:retired"))
            return [key for query in queries for key in host.bench.search(query).ids()]

        if host.may_write():
            host.work("named", find, found, hold=True)

    def _narrow(self, typed: str) -> None:
        """List the offers that hold what was typed. One that is just that comes first."""
        listed = [
            offer
            for offer in self._offers
            if typed in fold(offer.label) or typed in fold(offer.query)
        ]
        listed.sort(key=lambda offer: fold(offer.label) != typed)
        self._listed = listed

        def draw(row: int, width: int) -> Text:
            offer = listed[row]
            count = "" if offer.fiches == _UNCOUNTED else f"{offer.fiches:,}"
            kind = offer.prefix if offer.name else offer.query
            if offer.name and offer.total != offer.fiches:
                kind += f", {offer.total:,} in all"
            room = max(width - _QUERY_WIDTH - _AROUND_LABEL, _LEAST_LABEL_WIDTH)
            label = fitted(line(offer.label[:_LONGEST_LABEL]), room)
            return line(f"{count:>{_COUNT_WIDTH}}  ", label, hint(f"  {kind}"))

        self._rows.show(len(listed), draw, empty="No subject, source or filter has that name.")
