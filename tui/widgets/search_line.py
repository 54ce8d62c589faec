"""The line for a query, and the line under it that says what came of it."""

from rich.text import Text
from textual.binding import Binding

from lexicon.consult.hits import Hits
from lexicon.query import QueryError
from lexicon.text import counted, fold
from sessions.browsing.listing import FilterValues, completions
from tui.show.hits import beyond
from tui.show.style import MARK, STRONG, WARN, hint, line
from tui.widgets.fields import CellsField
from tui.widgets.labels import OneLine

_EXAMPLES = 'try "eau" *ification text:tree missing:it changed:today'


class SearchLine(CellsField):
    """The field for a query. Tab completes a filter, with the values in `vocabulary`."""

    BINDINGS = [Binding("tab", "complete", show=False)]

    def __init__(self) -> None:
        super().__init__(placeholder="Search", id="search")
        self.vocabulary: FilterValues = {}

    def completions(self) -> list[tuple[int, str]]:
        """What the end of the query may become, each with the place from which it replaces that."""
        return list(completions(self.text, self.vocabulary))

    def offered(self) -> list[str]:
        """The completions, unless the filter is complete as it is."""
        offered = [text.strip() for _, text in self.completions()]
        return [] if offered and fold(self.text).endswith(fold(offered[0])) else offered

    def action_complete(self) -> None:
        found = self.completions()
        if found:
            start, completed = found[0]
            self.write(self.text[:start] + completed)
        else:
            self.screen.focus_next()

    def write(self, text: str) -> None:
        """Replace the text, as if it had been typed."""
        self.set_text(text)
        self.post_message(self.Changed(self, self.value))


class SearchOutcome(OneLine):
    """How many fiches there are, and whatever the user should know or could type next."""

    def __init__(self, search: SearchLine) -> None:
        super().__init__(id="outcome")
        self._search = search
        #: Whether more fiches may yet join the list.
        self.is_provisional = False

    def show(self, hits: Hits, marked: int) -> None:
        """Tell of a search's hits, and of how many fiches are marked."""
        count, total = counted(len(hits), "fiche"), hits.live
        typed = self._search.text.strip()
        of_total = f" of {total:,}" if typed and total >= len(hits) else ""
        parts = [line((count, STRONG), hint(of_total))]
        if self.is_provisional:
            parts.append(line(("so far; looking for other forms", WARN)))
        if marked:
            parts.append(line((f"{marked:,} marked", MARK)))
        missed = beyond(hits) if hits and typed else ""
        if missed:
            parts.append(line((missed, WARN)))
        if typed:
            parts.append(self._completions())
        elif total and not marked:
            parts.append(hint(_EXAMPLES))
        self.set_text(hint(" · ").join(filter(None, parts)))

    def show_fault(self, error: QueryError) -> None:
        """Point at what is wrong in the query, unless there are completions to offer."""
        # The field has the same indent, so the sign stands under the fault while the query fits.
        indent = min(error.place, self.size.width // 3)
        sign = " " * indent + "↑ " if indent == error.place else f"at {error.place + 1}: "
        self.set_text(self._completions() or line((sign + error.why, WARN)))

    def _completions(self) -> Text:
        offered = self._search.offered()
        if not offered:
            return Text()
        return line(("tab ", MARK), offered[0], hint("  ".join(["", *offered[1:]])))
