"""The candidates of the lexicon's texts: reading them, listing them, and keeping the session."""

from functools import partial

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.containers import Container, Horizontal

from lexicon.languages import DEFAULT_LANGUAGES, language_name
from lexicon.text import counted, fold
from lexicon.texts.terms.extraction import TermCandidate
from sessions.texts.harvest import Harvest, Scope
from sessions.texts.remembered import remembered_texts
from tui.dialogs.own_texts import add_texts, review_texts
from tui.screens import base
from tui.screens.filtered import TEXT_JOBS, FilteredScreen
from tui.show import harvest as show
from tui.spot import Spot
from tui.widgets.candidate_pane import CandidatePane
from tui.widgets.choice import Choice
from tui.widgets.fields import Field
from tui.widgets.pane import set_title

_NO_TEXTS = (
    "Find the terms of your documents, and make fiches of them.\n\no adds a folder or a file: "
    "Word, PDF, HTML, Markdown or text. Add your translation memories too (TMX, XLIFF, PO or "
    "tables), and the other languages are filled in from them.\n\n"
    "j goes to the other job: checking a translation."
)


class CandidateList(FilteredScreen):
    """Reads the texts and lists their candidates. `HarvestScreen` adds the decisions on them."""

    JOB = "harvest"

    def __init__(self) -> None:
        super().__init__()
        self._pane = CandidatePane()
        self._harvest: Harvest | None = None
        self._listed: list[TermCandidate] = []
        #: Whether the rejected candidates are listed, in place of the open ones.
        self._in_rejected = False
        #: Whether the texts have been read, or are being read.
        self._has_begun = False
        #: The candidates decided here. The cursor turns to one that an undo brings back.
        self._decided: list[TermCandidate] = []

    @property
    def current(self) -> TermCandidate | None:
        """The candidate under the cursor."""
        return self._listed[self._rows.cursor] if self._rows.cursor < len(self._listed) else None

    def body(self) -> ComposeResult:
        languages = {lang: language_name(lang) for lang in DEFAULT_LANGUAGES}
        yield Horizontal(
            Choice("Job", TEXT_JOBS, self.JOB, id="job"),
            Choice("The language of the texts", languages, id="language"),
            Choice("Find terms", {scope: f"in {scope}" for scope in Scope}, id="scope"),
            self._filter,
            classes="controls",
        )
        yield Container(self._rows, self._pane, classes="body")

    def offer_languages(self) -> None:
        """Leave the choice alone: it has the languages in which terms can be found at all."""

    def spot(self, destination: str) -> Spot | None:
        """The candidate under the cursor, except for the list of fiches.

        Whoever goes there wants to see the new fiches, and a candidate has none.
        """
        if destination == "fiches" or not self.current:
            return None
        return Spot.in_term(self.lang, self.current.term)

    def action_other_job(self) -> None:
        self.cancel_work("read")
        self.dismiss()

    def action_sample(self) -> None:
        """Go back and check the sample. It is for the tour, which may find either job in view."""
        checking = self.app.screen_stack[-2]
        self.action_other_job()
        self.app.call_later(checking.run_action, "sample")

    # The texts

    def action_add_texts(self) -> None:
        add_texts(self.host, self._read_anew)

    def action_review_texts(self) -> None:
        review_texts(self.host, self._harvest.remarks if self._harvest else (), self._read_anew)

    def action_next_scope(self) -> None:
        self.choice("scope").action_cycle()

    @on(Choice.Changed, "#scope")
    def _read_scope(self) -> None:
        self._read(self.lang, Scope(self.choice("scope").value))

    @on(Choice.Changed, "#language")
    def action_read_again(self) -> None:
        self._read(self.lang)

    def _read_anew(self) -> None:
        self._read(self._harvest.lang if self._harvest else "")

    def _read(self, lang: str = "", scope: Scope | None = None) -> None:
        """Read the lexicon's texts in the background, and list their candidates."""

        def read() -> Harvest | None:
            has_texts = remembered_texts(self.bench)
            return Harvest.opened(self.bench, lang, scope) if has_texts else None

        def done(harvest: Harvest | None) -> None:
            if harvest:
                self._begin(harvest)
            else:
                self._list()

        def failed(message: str) -> None:
            others = "ctrl+l tries the next language, o adds texts and ctrl+r reads them again."
            self._rows.say(f"{message}\n\n{others}")

        self._harvest = None
        self._listed = []
        self._has_begun = True
        self._rows.say("Reading the texts…")
        set_title(self._rows, TEXT_JOBS[self.JOB])
        self.refresh_bindings()
        self.work("read", read, done, failed=failed, restart=True, commanded=True)

    def _begin(self, harvest: Harvest) -> None:
        """Show a harvest that has just been read, with the cursor where it was left."""
        notes = harvest.notes
        self._harvest = harvest
        self._in_rejected = False
        self._decided = [found for found in harvest.pending() if found.term == notes.place]
        self.choice("language").set(harvest.lang)
        self.choice("scope").set(harvest.scope)
        self._rows.focus()
        self._list()
        self.host.say(f"Read {harvest.summary} in {language_name(harvest.lang)}.")
        news = [remark for remark in harvest.remarks if remark not in notes.told]
        if news:
            self.host.tell("\n".join(news))
        notes.told = list(harvest.remarks)
        self._keep()
        self.reload()

    # The list

    def reload(self) -> None:
        def followed(now: Harvest) -> None:
            if self._harvest and self._harvest.notes is now.notes:
                self._harvest = now
                self._list()

        if self._harvest:
            follow = partial(self._harvest.following, self.bench)
            self.work("follow", follow, followed, commanded=True)
        elif not self._has_begun:
            self._read()

    @on(Field.Changed)
    def _narrow(self) -> None:
        self._list(cursor=0)

    def _list(self, cursor: int | None = None) -> None:
        """List the candidates that pass the filter.

        Without a `cursor`, it goes to a decided candidate that has come back, or else stays on this
        one, or goes to the next that is left.
        """
        harvest = self._harvest
        typed = fold(self._filter.text.strip())
        wanted = [*self._decided[::-1], *self._listed[self._rows.cursor :]]
        listed: list[TermCandidate] = []
        if harvest:
            listed = harvest.rejected() if self._in_rejected else harvest.pending()
        listed = self._listed = [found for found in listed if typed in fold(found.term)]
        places = {candidate.term: place for place, candidate in enumerate(listed)}
        if cursor is None:
            last = len(listed) if wanted else 0
            cursor = next((places[found.term] for found in wanted if found.term in places), last)
        self._decided = [found for found in self._decided if found.term not in places]

        def draw(row: int, width: int) -> Text:
            assert harvest
            return show.row(harvest, listed[row], width)

        empty = self._set_titles(filtered=bool(typed))
        self._rows.show(len(listed), draw, cursor=cursor, empty=empty)
        self.refresh_bindings()

    def _set_titles(self, *, filtered: bool) -> str:
        """Bring the list's titles up to date. Returns what it says if it is empty."""
        harvest = self._harvest
        if not harvest:
            set_title(self._rows, TEXT_JOBS[self.JOB])
            return _NO_TEXTS
        if self._in_rejected:
            title = f"Rejected: {len(self._listed):,} · r takes one back"
            empty = "Nothing in these texts is rejected. h goes back."
        else:
            tallies = {
                "marked": len(self._marked()),
                "accepted": harvest.accepted(),
                "rejected (h)": len(harvest.rejected()),
            }
            told = [f"{count:,} {what}" for what, count in tallies.items() if count]
            title = " · ".join([counted(len(self._listed), "candidate"), *told])
            empty = "No candidate is left in these texts. o adds others."
        remarks = f", {counted(len(harvest.remarks), 'remark')}" if harvest.remarks else ""
        set_title(self._rows, title, f"{harvest.summary}{remarks} (t)")
        return "No candidate matches the filter. esc clears it." if filtered else empty

    def action_show_rejected(self) -> None:
        self._in_rejected = not self._in_rejected
        self._decided = []
        self._list(cursor=0)

    def on_row_list_moved(self) -> None:
        self._pane.turn_to(self._harvest, self.current)
        if self._harvest and self.current and not self._in_rejected:
            self._harvest.notes.place = self.current.term
            self._keep(pause=base.LULL_SECONDS)

    def _marked(self) -> list[TermCandidate]:
        """The marked candidates, but only those that are listed, so that none is decided unseen."""
        marks = self._harvest.notes.marked if self._harvest and not self._in_rejected else ()
        return [candidate for candidate in self._listed if candidate.term in marks]

    def _keep(self, pause: float = 0) -> None:
        """Write the session to disk.

        A decision is there before the next key. A move of the cursor can wait, and passes a
        `pause`.
        """
        # A second, read-only window must not overwrite the session of the first.
        if self._harvest and self.bench.writable:
            keep = partial(self._harvest.keep_on_disk, self.bench)
            self.host.work("keep the harvest", keep, hold=not pause, quiet=bool(pause), pause=pause)
