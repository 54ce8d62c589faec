"""F6: v for each cut of a word, and the words behind its f and n."""

from collections.abc import Callable
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import NamedTuple

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal

from lexicon.languages import language_name
from lexicon.segment.endings import EndingScore
from lexicon.segment.segmenter import LexiconSegmenter
from lexicon.segment.series import CutEvidence
from lexicon.segment.steps import stages
from lexicon.segment.tuned import paper_threshold
from lexicon.text import counted
from sessions.tasks.segmenting import Scored, WordList, read_word_list, score
from sessions.teaching.walkthrough import Walkthrough
from tui.dialogs.picker import FilePicker
from tui.screens.teaching import TeachingScreen
from tui.show import segmentation as views
from tui.show.style import hint, line
from tui.spot import Spot
from tui.widgets.choice import Choice, language_choice
from tui.widgets.pane import Pane, StagePane, set_title
from tui.widgets.rows import RowList


class CutAgainst(StrEnum):
    """The vocabulary that a word is cut against, as the choice names it."""

    GENERAL = "common words + lexicon"
    LEXICON = "lexicon alone"
    #: The list that was picked, under its file's name.
    LIST = "list"
    PICK = "a list from a file…"


class _ChosenCut(NamedTuple):
    """A cut that the user chose, and the word that it was chosen in."""

    word: str
    at: int


#: The values that the up and down keys step through.
_THRESHOLDS = (0, 1, 2, 3, 5, 7, 10, 15, 20, 25, 35, 50, 75, 100, 150, 200, 300, 500, 1000, 2000)
#: The bars take one line for so many of the screen's.
_LINES_A_BAR_ROW = 7
_LEAST_BAR_ROWS = 3
#: One of the paper's examples, which is cut in the same place by its spelling as by its sounds.
_TRY = Spot("fr", "diversité")
_EMPTY = f"Type a word to see how good a seam each gap in it is.\n\nPress enter to try {_TRY.word}."
_UNLISTED = "The list does not have this form. ctrl+e leads to some that it has."
_SOUNDS = "The paper counts sounds, not letters: ctrl+o picks a list of pronunciations."


class SegmentScreen(TeachingScreen):
    """Shows a word's cuts as bars, and the evidence for one. It also ranks the endings."""

    ABOUT = """De Kock and Bossaert find seams from a list of forms alone. At a true seam, the
        ending alternates with a series of others, and many other words (f) alternate the same way
        with few endings (n), so v = f/n is high. The paper cuts wherever v passes a threshold; the
        tuned method has learnt from labelled words to weigh v with the letters and the word lists,
        and says which decided at the chosen gap. The paper counts sounds, not
        letters: its abite is how habiter and habité sound. To see that, pick a list with one
        pronunciation a line."""
    EXAMPLE = _TRY
    BINDINGS = [
        Binding("escape", "leave_walk", "Leave the walk"),
        Binding("up", "threshold(1)", "Threshold", key_display="↑↓", tooltip="Move the threshold"),
        Binding("down", "threshold(-1)", show=False),
        Binding("ctrl+o", "pick_list", "List", tooltip="Cut against a list of words or sounds"),
        Binding(
            "ctrl+e",
            "endings",
            "Endings",
            priority=True,
            tooltip="Rank the vocabulary's endings by v, or go back",
        ),
    ]

    def __init__(self) -> None:
        super().__init__("Type a word", StagePane("", id="stage"))
        self._series = Pane("", id="series")
        self._forms = RowList(id="forms")
        self._scored: Scored | None = None
        #: Those that the user has moved, by language.
        self._thresholds: dict[str, float] = {}
        self._chosen: _ChosenCut | None = None
        #: The ranked endings, while they are shown in place of the word.
        self._endings: list[tuple[str, EndingScore]] | None = None
        self._list: WordList | None = None
        self._source = CutAgainst.GENERAL

    def body(self) -> ComposeResult:
        language = language_choice(self.bench.view, _TRY.lang)
        source = Choice("Cut against", self._sources(), id="source")
        yield Horizontal(self.field, language, source, classes="controls")
        yield self.stage
        yield Horizontal(self._series, self._forms, classes="beside")

    def on_mount(self) -> None:
        if self.lang == _TRY.lang:
            self.call_later(self._open_on_example)

    @property
    def _scored_in(self) -> str:
        """The language whose threshold holds. A list of the user's is in none."""
        return "" if self._source is CutAgainst.LIST else self.lang

    @property
    def threshold(self) -> float:
        """The threshold for v: the paper's, unless the user has moved it."""
        return self._thresholds.get(self._scored_in, paper_threshold(self._scored_in))

    def reload(self) -> None:
        self._reload()

    def turn_to(self, spot: Spot) -> None:
        self._endings = None
        super().turn_to(spot)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("leave_walk", "jump"):
            return bool(self.walkthrough)
        if action in ("threshold", "sideways", "play"):
            busy = self._endings is not None or (action == "threshold" and self.walkthrough)
            return bool(self._scored) and not busy
        return True

    def on_input_changed(self) -> None:
        self._endings = None

    def on_choice_changed(self, event: Choice.Changed) -> None:
        if event.choice.id == "language":
            # A cut that was chosen in the wrong language would hide the best one in this.
            self._chosen = None
        choice = self.choice("source")
        if choice.value == CutAgainst.PICK:
            choice.set(self._source)
            self.action_pick_list()
        else:
            self._source = CutAgainst(choice.value)
            self.reload()

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self.stage) if event.widget is self.stage else None
        if self._scored and offset is not None:
            self._select(self._bars(self._scored).gap_at(offset.x, self.stage.text_width))

    def on_row_list_chosen(self) -> None:
        evidence = self._scored.evidence if self._scored else None
        if self._endings:
            text, ending = self._endings[self._forms.cursor]
            self._open(ending.example, text)
        elif evidence and evidence.alike:
            self._open(list(evidence.alike)[self._forms.cursor], evidence.ending)

    def action_enter(self) -> None:
        """Go from the line to the word's cuts, and from there into the walkthrough."""
        if self.field.has_focus or not self._scored:
            self.turn_to(Spot(self.lang, self.word) if self.word else self.EXAMPLE)
            self._reload(commanded=True)
        elif self._scored.evidence:
            self.walkthrough = Walkthrough(stages(self._scored.evidence))
            self.draw()

    def action_leave_walk(self) -> None:
        self.walkthrough = None
        self.draw()

    def action_sideways(self, by: int) -> None:
        """Step through the walkthrough or, outside it, choose another cut."""
        if self.walkthrough:
            super().action_sideways(by)
        elif self._scored:
            self._select((self._chosen_cut() or self._scored.at) + by)

    def action_play(self) -> None:
        if not self.walkthrough:
            self.action_enter()
        super().action_play()

    def action_threshold(self, direction: int) -> None:
        """Move the threshold to the next value up or down, if there is one."""
        now = self.threshold
        if direction > 0:
            moved = min((value for value in _THRESHOLDS if value > now), default=now)
        else:
            moved = max((value for value in _THRESHOLDS if value < now), default=now)
        self._thresholds[self._scored_in] = moved
        self.reload()

    def action_endings(self) -> None:
        """Turn from the word to the ranked endings, or back."""
        self._endings = [] if self._endings is None else None
        self.reload()

    def action_pick_list(self) -> None:
        def read(path: Path) -> None:
            self.work("list", partial(read_word_list, path), self._take_list, commanded=True)

        self.host.ask(FilePicker("A list to cut against: one word or pronunciation a line"), read)

    def draw(self) -> None:
        scored = self._scored
        if not scored or self._endings is not None:
            return
        self._lay_out(stage=True, below=True)
        set_title(
            self.stage,
            views.score_title(scored.evidence),
            "v at each gap · ╌ threshold · log scale",
        )
        spelt = self._source is not CutAgainst.LIST
        notes = []
        if spelt:
            notes.append(hint(_SOUNDS))
        elif not scored.is_listed:
            notes.append(hint(_UNLISTED))
        methods = views.methods_view(
            scored, self.threshold, tuned=spelt, roomy=self.has_class("-tall")
        )
        self.stage.show(self._bars(scored), methods, *notes)
        evidence = scored.evidence
        self._forms.display = bool(evidence) and not self.walkthrough
        if not evidence:
            set_title(self._series, "Series")
            self._series.say(
                "A cut needs a letter of the same word on each side. ← and → choose another."
            )
        elif self.walkthrough:
            stage = self.walkthrough.step
            title = f"{evidence.stem}::{evidence.ending} · {stage.name}"
            set_title(self._series, title, self.step_counter())
            self._series.show(line(stage.sentence), "", views.stage_view(evidence, stage.name))
        else:
            self._draw_evidence(evidence)

    def _draw_evidence(self, evidence: CutEvidence) -> None:
        cut = evidence.cut
        forms = list(evidence.alike)

        def draw(row: int, _width: int) -> Text:
            return views.alike_row(evidence, forms[row])

        set_title(self._series, f"n = {counted(cut.n, 'ending')} in place of -{evidence.ending}")
        self._series.show(views.words_behind_n(evidence, roomy=self.has_class("-tall")))
        title = f"f = {counted(cut.f, 'word')} that {'does' if cut.f == 1 else 'do'} the same"
        set_title(self._forms, title, "enter opens one")
        other = f"If the word is not {language_name(self.lang)}, press ctrl+l."
        advice = "" if self._source is CutAgainst.LIST else other
        self._forms.show(len(forms), draw, empty=f"None, so v is 0. {advice}")

    def _open_on_example(self) -> None:
        if not self.word:
            self.receive(_TRY)

    def _sources(self) -> dict[str, str]:
        """The vocabularies to choose from, each with its label."""
        labels: dict[str, str] = {
            CutAgainst.GENERAL: CutAgainst.GENERAL,
            CutAgainst.LEXICON: CutAgainst.LEXICON,
        }
        if self._list:
            labels[CutAgainst.LIST] = self._list.name
        labels[CutAgainst.PICK] = CutAgainst.PICK
        return labels

    def _take_list(self, words: WordList) -> None:
        self._list = words
        self._source = CutAgainst.LIST
        self.choice("source").offer(self._sources())
        self.choice("source").set(CutAgainst.LIST)
        count = counted(len(words.segmenter.forms), "form")
        self.host.say(f"{words.name}: {count}. Type a word as the list writes it. {words.remark}")
        self.reload()

    def _segmenter(self) -> Callable[[], LexiconSegmenter]:
        """A function that gives the chosen segmenter, to be called off the screen's thread."""
        words = self._list
        if words and self._source is CutAgainst.LIST:
            return lambda: words.segmenter
        return partial(self.bench.segmenter, self.lang, general=self._source is CutAgainst.GENERAL)

    def _reload(self, *, commanded: bool = False) -> None:
        segmenter = self._segmenter()
        word = self.word
        threshold = self.threshold
        at = self._chosen_cut()

        def rank_endings() -> list[tuple[str, EndingScore]]:
            return segmenter().ranked_endings()

        def score_word() -> Scored | None:
            return score(segmenter(), word, threshold, at) if word else None

        self.choice("language").display = self._source is not CutAgainst.LIST
        self.walkthrough = None
        waiting = partial(self._say, "Counting…")
        if self._endings is not None:
            self.work("score", rank_endings, self._show_endings, meanwhile=waiting)
        else:
            self.work(
                "score",
                score_word,
                self._show,
                failed=self._say,
                meanwhile=waiting,
                commanded=commanded,
            )

    def _bars(self, scored: Scored) -> views.Bars:
        rows = max(self.size.height // _LINES_A_BAR_ROW, _LEAST_BAR_ROWS)
        return views.Bars(scored.paper, self.threshold, scored.at, rows)

    def _chosen_cut(self) -> int | None:
        return self._chosen.at if self._chosen and self._chosen.word == self.word else None

    def _select(self, at: int) -> None:
        self._chosen = _ChosenCut(self.word, min(max(at, 1), len(self.word) - 1))
        self.reload()

    def _open(self, form: str, ending: str) -> None:
        """Turn to another word, with the cut before its ending chosen."""
        self._chosen = _ChosenCut(form, len(form) - len(ending))
        self.receive(Spot(self.lang, form))

    def _lay_out(self, *, stage: bool, below: bool) -> None:
        """Show or hide the `stage` with its series, and the row of panes `below` it."""
        self.stage.display = self._series.display = stage
        self.stage.set_class(below, "fit")
        self.query_one(".beside").display = below
        self.refresh_bindings()

    def _say(self, text: str) -> None:
        self._scored = self.walkthrough = None
        self._lay_out(stage=True, below=False)
        set_title(self.stage, "Segmentation")
        self.stage.say(text)

    def _show(self, scored: Scored | None) -> None:
        self._scored = scored
        if not scored:
            self._say(_EMPTY)
            return
        self.draw()
        if self.focused is None:
            self.set_focus(self.stage)

    def _show_endings(self, endings: list[tuple[str, EndingScore]]) -> None:
        def draw(row: int, _width: int) -> Text:
            text, ending = endings[row]
            _, best = endings[0]
            return views.ending_row(text, ending, best=best)

        self._endings = endings
        self._forms.display = True
        self._lay_out(stage=False, below=True)
        back = "ctrl+e goes back"
        set_title(self._forms, "Endings by their mean v", f"enter opens the example · {back}")
        empty = f"No ending alternates in this vocabulary. {back}."
        self._forms.show(len(endings), draw, empty=empty)
        self._forms.focus()
