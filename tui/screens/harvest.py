"""The other job of Texts: finding the terms of the user's documents, and making fiches of them."""

from collections.abc import Sequence
from functools import partial

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container, Horizontal

from lexicon.fiche import Fiche
from lexicon.languages import DEFAULT_LANGUAGES, language_name
from lexicon.text import counted, fold
from lexicon.texts.terms.extraction import TermCandidate
from sessions.draft import Draft
from sessions.texts import candidates
from sessions.texts.harvest import Harvest, Scope
from sessions.texts.proposing import Crop, crop_of, fiche_for, turn_equivalent
from sessions.texts.remembered import remembered_texts
from tui.dialogs.crop import CropDialog
from tui.dialogs.own_texts import add_texts, review_texts
from tui.screens import base
from tui.screens.filtered import TEXT_JOBS, FilteredScreen
from tui.show import harvest as show
from tui.spot import Spot
from tui.widgets.candidate_pane import CandidatePane
from tui.widgets.choice import Choice
from tui.widgets.fields import Field
from tui.widgets.pane import set_title
from tui.widgets.rows import RowList

_NO_TEXTS = (
    "Find the terms of your documents, and make fiches of them.\n\no adds a folder or a file: "
    "Word, PDF, HTML, Markdown or text. Add your translation memories too (TMX, XLIFF, PO or "
    "tables), and the other languages are filled in from them.\n\n"
    "j goes to the other job: checking a translation."
)
_ON_A_CANDIDATE = {"accept", "reject", "skip", "mark", "choose", "concordance"}
_ON_A_HARVEST = {"show_rejected", "filter"}
_NOT_AMONG_REJECTED = {"accept", "skip", "mark"}


class HarvestScreen(FilteredScreen):
    ABOUT = """Finding terms. The likeliest come first: words and phrases that your texts have far
        more often than the language at large. Ticks mark what a fiche would get: a sentence, and
        equivalents from your translation memories or else from your fiches. A percentage says how
        sure one is, and the digit of its line chooses another. a opens the fiche, and ctrl+s saves
        it. Or mark several with space, and a saves them together. What you reject is kept in the
        lexicon, and never offered again. You can stop and resume at any time."""
    JOB = "harvest"
    BINDINGS = [
        Binding("a", "accept", "Accept", tooltip="Make a fiche of it, or of all that are marked"),
        Binding("r", "reject", "Reject", tooltip="It is no term: never offer it again"),
        Binding("s", "skip", "Skip", tooltip="Put it at the end of the list"),
        Binding("space", "mark", "Mark", tooltip="Mark it, to decide several at once"),
        Binding("c", "concordance", "In the texts", tooltip="All the sentences that have it"),
        Binding("u,ctrl+z", "undo", "Undo"),
        Binding("o,ctrl+o", "add_texts", "Add texts", tooltip="Add a folder or a file of texts"),
        Binding("j", "other_job", "Check a translation"),
        Binding("t", "review_texts", "See or remove the lexicon's texts", show=False),
        Binding("h", "show_rejected", "Show the rejected candidates, or go back", show=False),
        Binding("right", "choose('context', 1)", "Give the fiche the next sentence", show=False),
        Binding("left", "choose('context', -1)", "Give the fiche the sentence before", show=False),
        Binding("f", "choose('form', 1)", "Give the fiche another form of the term", show=False),
        Binding(
            "1",
            "choose('equivalent', 1)",
            "Another equivalent, or none, on that line",
            key_display="1–6",
            show=False,
        ),
        *(Binding(str(n), f"choose('equivalent', {n})", show=False) for n in range(2, 7)),
        Binding("m", "next_scope", "Find terms in the documents, the memories or all", show=False),
        Binding("ctrl+r", "read_again", "Read the texts again", show=False),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._pane = CandidatePane()
        self._harvest: Harvest | None = None
        self._listed: list[TermCandidate] = []
        self._in_rejected = False
        self._has_begun = False
        #: Those that were decided here. The cursor turns to one that an undo brings back.
        self._decided: list[TermCandidate] = []
        #: For each skip: the lexicon's version then, the skipped terms before, and the candidate.
        self._skips: list[tuple[int, list[str], TermCandidate]] = []

    @property
    def current(self) -> TermCandidate | None:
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
        """They are those in which terms can be found, whichever the lexicon has."""

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in _ON_A_CANDIDATE:
            return bool(self._listed) and not (self._in_rejected and action in _NOT_AMONG_REJECTED)
        return bool(self._harvest) or action not in _ON_A_HARVEST

    def spot(self, destination: str) -> Spot | None:
        """Whoever goes to the fiches wants to see the new ones, and a candidate has none."""
        if destination == "fiches" or not self.current:
            return None
        return Spot.in_term(self.lang, self.current.term)

    def action_other_job(self) -> None:
        self.cancel_work("read")
        self.dismiss()

    def action_sample(self) -> None:
        """For the tour, which may find either job in view."""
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
        def read() -> Harvest | None:
            has_texts = remembered_texts(self.bench)
            return Harvest.opened(self.bench, lang, scope) if has_texts else None

        def done(harvest: Harvest | None) -> None:
            self._harvest, self._in_rejected, self._skips = harvest, False, []
            self._rows.focus()
            self._decided = (
                [c for c in harvest.pending() if c.term == harvest.notes.place] if harvest else []
            )
            self._list()
            if harvest:
                self.choice("language").set(harvest.lang)
                self.choice("scope").set(harvest.scope)
                self.host.say(f"Read {harvest.summary} in {language_name(harvest.lang)}.")
                if news := [said for said in harvest.remarks if said not in harvest.notes.told]:
                    self.host.tell("\n".join(news))
                harvest.notes.told = list(harvest.remarks)
                self._keep()
                self.reload()

        def failed(message: str) -> None:
            others = "ctrl+l tries the next language, o adds texts and ctrl+r reads them again."
            self._rows.say(f"{message}\n\n{others}")

        self._harvest, self._listed, self._has_begun = None, [], True
        self._rows.say("Reading the texts…")
        set_title(self._rows, TEXT_JOBS[self.JOB])
        self.refresh_bindings()
        self.work("read", read, done, failed=failed, restart=True, commanded=True)

    # The list

    def reload(self) -> None:
        def followed(now: Harvest) -> None:
            if self._harvest and self._harvest.notes is now.notes:
                self._harvest = now
                self._list()

        if harvest := self._harvest:
            self.work("follow", lambda: harvest.following(self.bench), followed, commanded=True)
        elif not self._has_begun:
            self._read()

    @on(Field.Changed)
    def _narrow(self) -> None:
        self._list(cursor=0)

    def _list(self, cursor: int | None = None) -> None:
        """Without a `cursor`, it goes to the one that has come back, this one, or the next left."""
        harvest, typed = self._harvest, fold(self._filter.text.strip())
        wanted = [*self._decided[::-1], *self._listed[self._rows.cursor :]]
        listed = (
            [] if not harvest else harvest.rejected() if self._in_rejected else harvest.pending()
        )
        listed = self._listed = [found for found in listed if typed in fold(found.term)]
        places = {candidate.term: place for place, candidate in enumerate(listed)}
        if cursor is None:
            last = len(listed) if wanted else 0
            cursor = next((places[found.term] for found in wanted if found.term in places), last)
        self._decided = [found for found in self._decided if found.term not in places]

        def draw(row: int, width: int) -> Text:
            assert harvest
            return show.row(harvest, listed[row], width)

        self._rows.show(len(listed), draw, cursor=cursor, empty=self._entitle(filtered=bool(typed)))
        self.refresh_bindings()

    def _entitle(self, *, filtered: bool) -> str:
        """Returns what the list says if it is empty."""
        if not (harvest := self._harvest):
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
        self._in_rejected, self._decided = not self._in_rejected, []
        self._list(cursor=0)

    def on_row_list_moved(self) -> None:
        self._pane.turn_to(self._harvest, self.current)
        if self._harvest and self.current and not self._in_rejected:
            self._harvest.notes.place = self.current.term
            self._keep(pause=base.LULL_SECONDS)

    def action_choose(self, what: str, by: int) -> None:
        """Another context, form or equivalent for its fiche. An equivalent's `by` is its line."""
        if not ((harvest := self._harvest) and (candidate := self.current)):
            return
        if what == "context":
            harvest.turn_context(candidate, by)
        elif what == "form":
            harvest.turn_form(candidate)
        elif by <= len(lines := list(self._pane.equivalents.items())):
            turn_equivalent(harvest, candidate, *lines[by - 1])
        self._keep()
        self._list()

    async def action_concordance(self) -> None:
        await self.app.run_action("concordance")

    # Deciding

    def action_mark(self) -> None:
        if self._harvest and (candidate := self.current):
            self._harvest.notes.marked ^= {candidate.term}
            self._keep()
            self._list(cursor=self._rows.cursor + 1)

    def action_skip(self) -> None:
        if (harvest := self._harvest) and (chosen := self._chosen()):
            self._skips.append((self.bench.view.version, harvest.notes.skipped, chosen[0]))
            harvest.skip(chosen)
            self._keep()
            self._list(cursor=self._listed.index(chosen[0]))
            self.host.say(f"Skipped: {candidates.named(chosen)}. u undoes it.")

    def action_reject(self) -> None:
        if not ((chosen := self._chosen()) and self.host.may_write()):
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
        if not (self._harvest and self.check_action("accept", ()) and self.host.may_write()):
            return
        if marked := self._marked():
            self._accept_many(self._harvest, marked)
        elif self.current:
            self._open_fiche(self._harvest, self.current)

    async def action_undo(self) -> None:
        harvest = self._harvest
        if harvest and self._skips and self._skips[-1][0] == self.bench.view.version:
            _, harvest.notes.skipped, candidate = self._skips.pop()
            self._decided.append(candidate)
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

        self.work(
            "accept", partial(crop_of, harvest, self.host.texts, chosen), made, commanded=True
        )

    def _marked(self) -> list[TermCandidate]:
        """Only those in view, so that nothing is decided unseen."""
        marks = self._harvest.notes.marked if self._harvest and not self._in_rejected else ()
        return [candidate for candidate in self._listed if candidate.term in marks]

    def _chosen(self) -> list[TermCandidate]:
        return self._marked() or ([self.current] if self.current else [])

    def _keep(self, pause: float = 0) -> None:
        """A decision is on disk before the next key. A move of the cursor can wait."""
        # A second, read-only window must not overwrite the session of the first.
        if (harvest := self._harvest) and self.bench.writable:
            keep = partial(harvest.keep_on_disk, self.bench)
            self.host.work("keep the harvest", keep, hold=not pause, quiet=bool(pause), pause=pause)
