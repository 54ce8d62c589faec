"""F6: v for each cut of a word, and the series and forms behind it."""

from typing import NamedTuple

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal

from lexicon.languages import language_name
from lexicon.segment.endings import Ending
from lexicon.segment.segmenter import Segmentation, paper_threshold
from lexicon.segment.series import Evidence
from lexicon.segment.steps import stages
from lexicon.text import counted, shortened
from sessions.walkthrough import Walkthrough
from tui.screens.teaching import TeachingScreen
from tui.show import segmentation as views
from tui.show.charts import bar
from tui.show.style import MARK, hint, line
from tui.spot import Spot
from tui.widgets.choice import Choice, language_choice
from tui.widgets.pane import Pane, set_title
from tui.widgets.rows import RowList

_VOCABULARIES = {"general": "common words + lexicon", "lexicon": "lexicon alone"}
_THRESHOLDS = (0, 1, 2, 3, 5, 7, 10, 15, 20, 25, 35, 50, 75, 100, 150, 200, 300, 500, 1000, 2000)
_TRY = Spot("fr", "habiter")
_EMPTY = f"Type a word to see how good a seam each gap in it is.\n\nPress enter to try {_TRY.word}."


class Scored(NamedTuple):
    tuned: Segmentation
    paper: Segmentation
    at: int
    evidence: Evidence | None


class SegmentScreen(TeachingScreen):
    ABOUT = """De Kock and Bossaert find seams from spelling alone. At a true seam, the ending
        alternates with a series of others, and many other words (f) alternate the same way with
        few elements (n), so v = f/n is high. The paper cuts wherever v passes a threshold; the
        tuned method also uses weights learnt from labelled words."""
    EXAMPLE = _TRY
    BINDINGS = [
        Binding("up", "threshold(1)", "Threshold", key_display="↑↓", tooltip="Move the threshold"),
        Binding("down", "threshold(-1)", show=False),
        Binding(
            "e", "endings", "Endings", tooltip="Rank the vocabulary's endings by v, or go back"
        ),
        Binding(
            "f", "forms", "Forms", tooltip="Go to the forms that alternate alike; enter opens one"
        ),
    ]

    def __init__(self) -> None:
        super().__init__("Type a word")
        self._series = Pane("", id="series")
        self._forms = RowList(id="forms")
        self._scored: Scored | None = None
        self._thresholds: dict[str, float] = {}
        self._at: tuple[str, int] = "", 0
        self._endings: list[tuple[str, Ending]] | None = None

    def body(self) -> ComposeResult:
        vocabulary = Choice("Vocabulary", _VOCABULARIES, id="vocabulary")
        yield Horizontal(
            self.field, language_choice(self.bench.view), vocabulary, classes="controls"
        )
        yield self.stage
        yield Horizontal(self._series, self._forms, classes="beside")

    @property
    def threshold(self) -> float:
        return self._thresholds.get(self.lang, paper_threshold(self.lang))

    def reload(self) -> None:
        bench, lang, word, threshold = self.bench, self.lang, self.word, self.threshold
        general, chosen = self.choice("vocabulary").value == "general", self._at
        if self._endings is not None:
            self.work(
                "score",
                lambda: bench.segmenter(lang, general=general).ranked_endings(),
                self._show_endings,
            )
            return

        def score() -> Scored | None:
            if not word:
                return None
            segmenter = bench.segmenter(lang, general=general)
            paper = segmenter.segment(word, method="paper", threshold=threshold)
            best = max(paper.cuts, key=lambda cut: cut.v).at if paper.cuts else 0
            at = chosen[1] if chosen[0] == word else best
            return Scored(segmenter.segment(word), paper, at, segmenter.evidence(word, at))

        self.work("score", score, self._show, failed=self._show_nothing)

    def receive(self, spot: Spot) -> None:
        self._endings = None
        super().receive(spot)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("threshold", "forms"):
            return not self.walking and self._endings is None
        return super().check_action(action, parameters)

    def on_input_changed(self) -> None:
        self._endings = None

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self.stage) if event.widget is self.stage else None
        if self._scored and offset is not None and not self.walking:
            cell, first = self._bars(self._scored).layout(self.stage.text_width)
            self._select(first + (offset.x - 6) // cell + 1)

    def on_row_list_chosen(self) -> None:
        if self._endings:
            ending, its = self._endings[self._forms.cursor]
            self._open(its.example, ending)
        elif self._scored and (evidence := self._scored.evidence) and evidence.alike:
            self._open(list(evidence.alike)[self._forms.cursor], evidence.ending)

    def move_along(self, by: int) -> None:
        if self._scored:
            self._select((self._at[1] if self._at[0] == self.word else self._scored.at) + by)

    def action_threshold(self, direction: int) -> None:
        further = [
            value for value in _THRESHOLDS[::direction] if (value - self.threshold) * direction > 0
        ]
        self._thresholds[self.lang] = further[0] if further else self.threshold
        self.reload()

    def action_walk(self) -> None:
        self._endings = None
        super().action_walk()

    def action_endings(self) -> None:
        self._endings, self.walking = ([] if self._endings is None else None), False
        self.reload()

    def action_forms(self) -> None:
        self._forms.focus()

    def draw(self) -> None:
        if not (scored := self._scored) or self._endings is not None:
            return
        set_title(self.stage, "v at each gap", "╌ threshold · log scale")
        methods = line(
            hint("tuned, by learnt weights  "),
            views.parts_line(scored.tuned),
            hint(f"\npaper, where v > {self.threshold:<8g} "),
            views.parts_line(scored.paper),
        )
        self.stage.show(self._bars(scored), methods)
        evidence = scored.evidence
        self._forms.display = not self.walking
        if not evidence:
            set_title(self._series, "Series")
            set_title(self._forms, "Alternate alike")
            self._series.say(
                "A cut needs a letter of the same word on each side. ← and → choose another."
            )
            self._forms.say("")
        elif self.walking and self.walkthrough:
            stage = self.walkthrough.step
            set_title(
                self._series,
                f"{evidence.stem}::{evidence.ending} · {stage.name}",
                self.step_counter(),
            )
            self._series.show(line(stage.sentence), "", views.stage_view(evidence, stage.name))
        else:
            self._draw_evidence(evidence)

    def _draw_evidence(self, evidence: Evidence) -> None:
        cut, forms = evidence.cut, list(evidence.alike)
        set_title(self._series, f"{evidence.stem}::{evidence.ending}", "∅ is the bare stem")
        score = line(f"v = f/n = {cut.f:,}/{cut.n:,} = ", (f"{cut.v:.1f}", MARK))
        count = hint(f"Series of {len(evidence.series):,}, condensed to {cut.n:,}:")
        self._series.show(score, count, views.condensed_series(evidence))
        set_title(self._forms, f"{counted(cut.f, 'form')} alternate alike", "enter opens one")
        self._forms.show(
            len(forms),
            lambda row, _: views.alike_row(evidence, forms[row]),
            empty=f"None, so v is 0. If the word is not {language_name(self.lang)}, press ctrl+l.",
        )

    def _bars(self, scored: Scored) -> views.Bars:
        return views.Bars(scored.paper, self.threshold, scored.at, max(self.size.height // 5, 3))

    def _select(self, at: int) -> None:
        self._at = self.word, min(max(at, 1), len(self.word) - 1)
        self.reload()

    def _open(self, form: str, ending: str) -> None:
        self._at = form, len(form) - len(ending)
        self.receive(Spot(self.lang, form))

    def _lay_out(self, *, stage: bool, below: bool) -> None:
        self.stage.display = self._series.display = stage
        self.stage.set_class(below, "fit")
        self.query_one(".beside").display = below
        self.refresh_bindings()

    def _show_nothing(self, text: str) -> None:
        self._scored = self.walkthrough = None
        self._lay_out(stage=True, below=False)
        set_title(self.stage, "Segmentation")
        self.stage.say(text)

    def _show(self, scored: Scored | None) -> None:
        if not scored:
            self._show_nothing(_EMPTY)
            return
        self._scored = scored
        self.walkthrough = Walkthrough(stages(scored.evidence)) if scored.evidence else None
        self._lay_out(stage=True, below=True)
        self.draw()

    def _show_endings(self, endings: list[tuple[str, Ending]]) -> None:
        def draw(row: int, _: int) -> Text:
            ending, its = endings[row]
            most, mean = endings[0][1].v / endings[0][1].forms, its.v / its.forms
            facts = f" {mean:7.1f}  {counted(its.forms, 'form'):>12}  {shortened(its.example)}"
            return line(f"-{shortened(ending, 11):<12}", bar(mean, most, 20), facts)

        self._endings, self._forms.display = endings, True
        self._lay_out(stage=False, below=True)
        set_title(self._forms, "Endings by their mean v", "enter opens the example · e goes back")
        self._forms.show(
            len(endings), draw, empty="No ending alternates in this vocabulary. e goes back."
        )
        self._forms.focus()
