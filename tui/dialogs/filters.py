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
from tui.dialogs.base import Dialog, buttons
from tui.dialogs.change import RenameDialog
from tui.host import Host
from tui.show.style import fitted, hint, line
from tui.widgets.fields import Field
from tui.widgets.rows import STEERING, RowList
from tui.widgets.search_line import SearchLine

_UNCOUNTED = -1
_QUERY_WIDTH = 23


def offer_filters(host: Host, search: SearchLine, *, names_only: bool) -> None:
    """What the user chooses is written into the search line, where it can be read and changed."""
    bench, text = host.bench, listing.well_formed(host.bench, search.text)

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
        host.ask(FiltersDialog(title, offers, search), lambda _: None)

    host.work("filters", gather, gathered, hold=True)


class FiltersDialog(Dialog[None]):
    BINDINGS = [*STEERING, Binding("ctrl+r", "rename", priority=True)]

    def __init__(self, title: str, offers: Sequence[FilterOffer], search: SearchLine) -> None:
        super().__init__(title, "tall")
        self._offers, self._listed, self._search = offers, offers, search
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
        offer, bench = self._listed[self._rows.cursor], self.host.bench
        text, languages = listing.well_formed(bench, self._search.text), bench.view.languages()
        if offer.fiches == _UNCOUNTED:
            new = in_language(text, offer.prefix, languages)
        else:
            new = with_filter(text, offer.query, languages)
        self._search.write(new if new.endswith(":") else new + " ")
        self.action_cancel()

    def action_rename(self) -> None:
        host, offer = self.host, self._listed[self._rows.cursor] if self._listed else None
        if not (offer and offer.name):
            host.tell("Only a subject or a source can be renamed. Move to one first.")
            return
        others = [other for other in self._offers if other.name and other.prefix == offer.prefix]
        search = self._search

        def found(ids: list[str]) -> None:
            dialog = RenameDialog(offer, ids, others)
            self.action_cancel()
            host.ask(dialog, lambda _: search.write(written(offer.prefix, dialog.new_name) + " "))

        def find() -> list[str]:
            # Or restoring a fiche would bring the old name back.
            queries = map(host.bench.query, (offer.query, f"{offer.query} is:retired"))
            return [key for query in queries for key in host.bench.search(query).ids()]

        if host.may_write():
            host.work("named", find, found, hold=True)

    def _narrow(self, typed: str) -> None:
        listed = [o for o in self._offers if typed in fold(o.label) or typed in fold(o.query)]
        listed.sort(key=lambda offer: fold(offer.label) != typed)
        self._listed = listed

        def draw(row: int, width: int) -> Text:
            offer = listed[row]
            count = "" if offer.fiches == _UNCOUNTED else f"{offer.fiches:,}"
            kind = offer.prefix if offer.name else offer.query
            kind += (
                f", {offer.total:,} in all" if offer.name and offer.total != offer.fiches else ""
            )
            label = fitted(line(offer.label[:300]), max(width - _QUERY_WIDTH - 11, 10))
            return line(f"{count:>7}  ", label, hint(f"  {kind}"))

        self._rows.show(len(listed), draw, empty="No subject, source or filter has that name.")
