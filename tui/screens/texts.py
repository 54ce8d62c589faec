"""F9: check a translation against the lexicon. The other job, finding terms, opens from here."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container, Horizontal

from lexicon.languages import Tag, language_name
from lexicon.review.finding import quoted
from lexicon.text import counted, fold
from lexicon.texts.parallel.reading import Direction, UnknownDirection
from lexicon.texts.verification import Alarm, Breach
from sessions import sample
from sessions.tasks import verifying
from sessions.texts import proofing
from sessions.texts.proofing import Proofing
from tui import preferences
from tui.dialogs.direction import ask_direction
from tui.dialogs.exporting import ask_file_name
from tui.dialogs.picker import FilePicker
from tui.dialogs.questions import Prompt, WaryQuestionDialog
from tui.screens.filtered import TEXT_JOBS, FilteredScreen
from tui.screens.harvest import HarvestScreen
from tui.show import alarms as show
from tui.spot import Spot
from tui.widgets.alarm_pane import AlarmPane
from tui.widgets.choice import Choice
from tui.widgets.fields import Field
from tui.widgets.pane import set_title
from tui.widgets.rows import RowList

_NO_FILE = (
    "Check a translation against the lexicon: is each approved term there, and no deprecated "
    "one?\n\no opens it: XLIFF (also from Trados or memoQ), TMX, PO, or a table with a column for "
    "each language. The file is never changed.\nj goes to the other job: finding the terms of your "
    "documents."
)
#: So many of a term's cases are shown in full, where there is room.
_MOST_SHOWN = 12
# The actions that need something to act on.
_ON_A_FINDING = {
    "accept",
    "ignore",
    "ignore_term",
    "open_fiche",
    "type_synonym",
    "next_term",
    "mark",
}
_ON_A_FILE = {"report", "read_again", "next_language", "filter", "show_ignored"}


class TextsScreen(FilteredScreen):
    """Lists the findings on one translation, grouped by term, to be accepted or ignored."""

    ABOUT = """Checking a translation. A term is missing where the source has it and the translation
        has none of its approved equivalents, in any form or compound. That may be a fair
        paraphrase: i ignores the case. If the translator's word is as good, a makes it a synonym;
        it is a guess, and ← and → choose another word. Both are kept in the lexicon, for colleagues
        too, and u undoes them. The translation's file is never changed: w writes a report for the
        translator."""
    JOB = "check"
    BINDINGS = [
        Binding("a", "accept", "Accept", tooltip="Accept the translator's word as a synonym"),
        Binding("i", "ignore", "Ignore", tooltip="Ignore this case"),
        Binding("enter", "open_fiche", "Fiche", tooltip="Open the fiche"),
        Binding("n", "next_term", "Next term"),
        Binding("u", "app.undo", "Undo"),
        Binding("o,ctrl+o", "open_file", "Open", tooltip="Open a translation to check"),
        Binding("w", "report", "Report", tooltip="Write a report for the translator"),
        Binding("e", "type_synonym", "Type the synonym"),
        Binding("g", "ignore_term", "Ignore all", tooltip="Ignore all the cases of this term"),
        Binding("j", "other_job", "Find terms", tooltip="Find the terms of your documents"),
        Binding("h", "show_ignored", "Show the ignored cases, or go back", show=False),
        Binding("left", "mark(-1, False)", "Mark the word before", show=False),
        Binding("right", "mark(1, False)", "Mark the word after", show=False),
        Binding("shift+left", "mark(-1, True)", "Mark the word before too", show=False),
        Binding("shift+right", "mark(1, True)", "Mark the word after too", show=False),
        Binding("ctrl+r", "read_again", "Read the file again", show=False),
        Binding("ctrl+l", "next_language", "Choose the file's languages", show=False),
    ]

    def __init__(self) -> None:
        super().__init__("/ filters by a word or a segment")
        self._pane = AlarmPane()
        self._proofing: Proofing | None = None
        self._listed: list[show.ListedAlarm] = []
        #: Whether the ignored cases are listed, in place of the open ones.
        self._in_ignored = False
        #: The cases that were settled here. The cursor turns to one that an undo brings back.
        self._settled: list[Alarm] = []

    @property
    def current(self) -> Alarm | None:
        """The finding under the cursor."""
        is_there = self._rows.cursor < len(self._listed)
        return self._listed[self._rows.cursor].alarm if is_there else None

    def body(self) -> ComposeResult:
        yield Horizontal(
            Choice("Job", TEXT_JOBS, self.JOB, id="job"), self._filter, classes="controls"
        )
        yield Container(self._rows, self._pane, classes="body")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "ignore_term" and self._in_ignored:
            return False
        if action in _ON_A_FINDING:
            return bool(self._listed)
        return bool(self._proofing) or action not in _ON_A_FILE

    def spot(self, destination: str) -> Spot | None:
        alarm = self.current
        if not alarm:
            return None
        segment = alarm.segment
        tag = segment.source_tag if alarm.kind is Breach.MISSING else segment.target_tag
        return Spot.in_term(tag.lang, alarm.term)

    # The other job

    def on_mount(self) -> None:
        """Open on the job last done. At first, an empty lexicon opens on finding terms."""
        usual = self.JOB if self.bench.view.fiches() else HarvestScreen.JOB
        if preferences.recall(self.bench.work_folder, "texts_job", usual) != self.JOB:
            self.action_other_job()

    def action_other_job(self) -> None:
        self._note_job(HarvestScreen.JOB)
        self.app.push_screen(HarvestScreen(), lambda _: self._note_job(self.JOB))

    def _note_job(self, job: str) -> None:
        preferences.remember(self.bench.work_folder, texts_job=job)

    # The file

    def action_open_file(self) -> None:
        self.host.ask(FilePicker("Open a translation"), partial(self._open, direction=Direction()))

    def action_sample(self) -> None:
        """Check the sample's translation. It is for the tour."""
        self._open(sample.TRANSLATION, Direction())

    def action_read_again(self) -> None:
        if self._proofing:
            self._open(self._proofing.path, self._proofing.check.file.direction)

    def action_next_language(self) -> None:
        """Ask which of the file's languages are the source and the target."""
        if self._proofing:
            self._ask_direction(self._proofing.path, list(self._proofing.check.file.tags))

    def _open(self, path: Path, direction: Direction) -> None:
        """Read and check a file in the background. If its direction is unclear, ask."""

        def read() -> Proofing | UnknownDirection:
            try:
                return Proofing.opened(self.bench, path, direction)
            except UnknownDirection as question:
                return question

        def done(found: Proofing | UnknownDirection) -> None:
            if isinstance(found, UnknownDirection):
                self._ask_direction(path, found.tags)
                return
            is_same = bool(self._proofing and self._proofing.path == path)
            self._proofing = found
            self._in_ignored = False
            self._settled = []
            self._filter.clear()
            self._rows.focus()
            self._list(keep_place=is_same)
            self.host.say(f"Checked {found.check.summary()}.")
            remarks = found.check.remarks()
            if remarks:
                self.host.tell("\n".join(remarks))
            if found.view.version != self.bench.view.version:
                self.reload()

        self.work("open", read, done, restart=True, commanded=True)

    def _ask_direction(self, path: Path, named: Sequence[Tag]) -> None:
        ask_direction(self.host, named, partial(self._open, path))

    def action_report(self) -> None:
        opened = self._proofing
        if not opened:
            return
        alarms = opened.alarms
        outcome = opened.check.outcome(len(alarms), opened.ignored)

        def write(path: Path) -> None:
            def make() -> None:
                verifying.require_report_file(self.bench, path, [opened.path])
                verifying.write_report(path, alarms, [outcome])

            told = f"Wrote {counted(len(alarms), 'finding')} to {path.absolute()}."
            self.work("report", make, lambda _: self.host.say(told))

        name = f"{opened.path.stem}-report.html"
        ask_file_name(self.host, "Report", "For the translator, as .html or .xlsx:", name, write)

    # The list

    def reload(self) -> None:
        opened = self._proofing
        if not opened:
            self._list()
            return

        def followed(now: Proofing) -> None:
            if self._proofing and self._proofing.check is opened.check:
                self._proofing = now
                self._list()

        self.work("follow", partial(opened.following, self.bench), followed, commanded=True)

    @on(Field.Changed)
    def _narrow(self) -> None:
        self._list(keep_place=False)

    def _list(self, *, keep_place: bool = True) -> None:
        """List the cases that pass the filter.

        With `keep_place`, the cursor goes to a settled case that has come back, or else stays on
        this one, or goes to the next that is left.
        """
        opened = self._proofing
        typed = fold(self._filter.text.strip())
        wanted = [*self._settled[::-1], *(row.alarm for row in self._listed[self._rows.cursor :])]
        groups: Iterable[Sequence[Alarm]] = ()
        if opened:
            groups = opened.ignored_groups if self._in_ignored else opened.groups
        listed = self._listed = show.cases(groups, typed)
        places = {row.alarm.case: place for place, row in enumerate(listed)}
        cursor = next((places[alarm.case] for alarm in wanted if alarm.case in places), len(listed))
        self._settled = [alarm for alarm in self._settled if alarm.case not in places]
        title, empty = self._titles(opened, filtered=bool(typed)) if opened else ("Texts", _NO_FILE)
        set_title(self._rows, title, opened.path.name if opened else "")

        def draw(row: int, width: int) -> Text:
            return show.row(listed[row], width)

        self._rows.show(len(listed), draw, cursor=cursor if keep_place else 0, empty=empty)
        self.refresh_bindings()

    def _titles(self, opened: Proofing, *, filtered: bool) -> tuple[str, str]:
        """The list's title, and what it says if it is empty."""
        terms = sum(case.number == 1 for case in self._listed)
        title = f"{counted(len(self._listed), 'finding')} on {counted(terms, 'term')}"
        empty = f"Nothing is left to look at in {opened.check.summary()}. o opens another file."
        if self._in_ignored:
            title = f"Ignored: {title} · i takes one back"
            empty = "Nothing is ignored. h goes back."
        elif opened.ignored:
            title += f" · {opened.ignored:,} ignored (h)"
        if filtered:
            empty = "No finding matches the filter. esc clears it."
        return title, empty

    def action_show_ignored(self) -> None:
        self._in_ignored = not self._in_ignored
        self._settled = []
        self._list(keep_place=False)

    def action_next_term(self) -> None:
        case = self._listed[self._rows.cursor]
        last_of_term = self._rows.cursor + case.of - case.number
        self._rows.move_to((last_of_term + 1) % len(self._listed))
        self._rows.centre()

    # The finding under the cursor

    def on_row_list_moved(self) -> None:
        rows = self._listed[self._rows.cursor : self._rows.cursor + _MOST_SHOWN]
        of_term = [row.alarm for row in rows if row.alarm.topic == rows[0].alarm.topic]
        self._pane.turn_to(self._proofing, of_term)

    def action_mark(self, by: int, stretching: bool) -> None:
        self._pane.move_mark(by, stretching=stretching)

    def action_accept(self) -> None:
        """Admit the deprecated term, or the marked words. With no guess at those, ask."""
        alarm = self.current
        if not alarm:
            return
        proposal = self._pane.proposal
        if alarm.kind is Breach.DEPRECATED:
            self._accept(alarm, alarm.term)
        elif proposal and proposal.is_ready:
            self._accept(alarm, proposal.synonym)
        else:
            self.action_type_synonym()

    def action_type_synonym(self) -> None:
        alarm = self.current
        if not (alarm and self.host.may_write()):
            return

        def typed(synonym: str) -> None:
            if synonym:
                self._accept(alarm, synonym)

        text = f"In {language_name(str(alarm.segment.target_tag))}, as a dictionary would have it:"
        proposed = self._pane.proposal.synonym if self._pane.proposal else ""
        self.host.ask(Prompt(f"A synonym for {quoted(alarm.term)}", text, proposed), typed)

    def _accept(self, alarm: Alarm, text: str) -> None:
        def into(fiche_id: str) -> None:
            self._settled.append(alarm)
            told = f"{quoted(text)} is now an admitted term. u undoes it."
            self.host.apply(proofing.accept(alarm, fiche_id, text), told)

        if self.host.may_write():
            self._with_fiche(alarm, f"Add {quoted(text)} to which fiche?", into)

    def action_ignore(self) -> None:
        """Ignore the case. Among the ignored, take it back."""
        alarm = self.current
        if alarm and not self._in_ignored:
            self._ignore([alarm])
        elif alarm and self.host.may_write():
            self.host.apply(
                verifying.heed([alarm]), "It is among the findings again. h goes there."
            )

    def action_ignore_term(self) -> None:
        case = self._listed[self._rows.cursor]
        first = self._rows.cursor - case.number + 1
        alarms = [other.alarm for other in self._listed[first : first + case.of]]
        text = f"Ignore {counted(len(alarms), 'case')} of {quoted(case.alarm.term)}? u undoes it."
        question = WaryQuestionDialog("Ignore all", text, {"i": "Ignore"})
        self.host.ask(question, lambda _: self._ignore(alarms))

    def _ignore(self, alarms: list[Alarm]) -> None:
        if self.host.may_write():
            self._settled.append(alarms[0])
            told = f"Ignored: {counted(len(alarms), 'case')} of {quoted(alarms[0].term)}."
            self.host.apply(verifying.ignore(alarms), f"{told} u undoes it.")

    @on(RowList.Chosen)
    def action_open_fiche(self) -> None:
        def edit(fiche_id: str) -> None:
            self.call_later(self.host.edit, self.bench.view.get(fiche_id))

        if self.current:
            self._with_fiche(self.current, "Open which fiche?", edit)

    def _with_fiche(self, alarm: Alarm, question: str, then: Callable[[str], object]) -> None:
        """Go on with the id of the term's fiche. If the term has several, ask the `question`."""
        fiches = list(filter(None, map(self.bench.view.get, alarm.ids)))
        if len(fiches) == 1:
            then(fiches[0].id)
        elif fiches:
            labels = [show.fiche_label(fiche, alarm) for fiche in fiches]
            self.host.choose(question, labels, lambda place: then(fiches[place].id))
