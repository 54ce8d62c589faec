"""F5: a compound's tree, and the matching that finds it, step by step."""

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal

from lexicon.consult.dictionary import Rendering
from lexicon.dissect.examples import EXAMPLES
from lexicon.dissect.memory import Memory, papers_memory
from lexicon.dissect.result import Dissection, Step, surface
from lexicon.ruling import Kind, Ruling
from lexicon.text import sort_key
from sessions import edits
from sessions.dissecting import Dissector
from sessions.walkthrough import Walkthrough
from tui.dialogs.menu import Menu
from tui.screens.teaching import TeachingScreen
from tui.show import dissection as views
from tui.show.style import hint, line
from tui.spot import Spot
from tui.widgets.choice import Choice, language_choice
from tui.widgets.pane import Pane, set_title

_METHODS = {"scored": "Scored", "reifler": "Reifler", "dicautom": "Dicautom"}
_MEMORIES = {"lexicon": "lexicon's words", "papers": "papers' memory"}
_TRY = Spot("de", "Fachwerkbalkenbrücke")
_EMPTY = f"""Type a compound to see its constituents, and why.

Press enter to try {_TRY.word}. ctrl+e lists the papers' examples, step by step, and \
ctrl+o the lexicon's long words."""


class DissectScreen(TeachingScreen):
    ABOUT = """Reifler (1955) finds the longest beginning that is in the memory, and feeds back
        the rest. Letters that could belong to either side, as the t of Wachtraum, are an
        X-factor and may give two answers. Dicautom tries every cut instead; the scored method
        needs no memory, and weighs each cut by how its parts are used."""
    EXAMPLE = _TRY
    BINDINGS = [
        Binding("k", "rule('whole')", "Whole", tooltip="Rule that the word is kept whole"),
        Binding("c", "rule('cut')", "Cut", tooltip="Rule a cut at the mark"),
        Binding(
            "down", "skip(1)", "Skip", key_display="↑↓", tooltip="On to the next match or answer"
        ),
        Binding("up", "skip(-1)", show=False),
        Binding("d", "direction", "Reverse", tooltip="Match from the other end"),
        Binding("ctrl+e", "examples", "Examples", priority=True, tooltip="The papers' examples"),
        Binding("ctrl+o", "pick", "Pick one of the lexicon's words", show=False),
        Binding("r", "app.rulings", "Other rulings", show=False),
    ]

    def __init__(self) -> None:
        super().__init__("Type a compound")
        self._left = Pane("", id="left")
        self._right = Pane("", id="right")
        self._result: Dissection | None = None
        self._other_way: Dissection | None = None
        self._memory = Memory()
        self._backwards = False
        self._mark = 0

    def body(self) -> ComposeResult:
        with Horizontal(classes="controls"):
            yield self.field
            yield language_choice(self.bench.view, _TRY.lang)
            yield Choice("Method", _METHODS, id="method")
            yield Choice("Memory", _MEMORIES, id="memory")
        yield self.stage
        yield Horizontal(self._left, self._right, classes="beside")

    @property
    def method(self) -> str:
        return self.choice("method").value

    def reload(self) -> None:
        bench, word, lang, method, backwards = (
            self.bench,
            self.word,
            self.lang,
            self.method,
            self._backwards,
        )
        self.choice("memory").display = method != "scored"
        given = (
            papers_memory()
            if method != "scored" and self.choice("memory").value == "papers"
            else None
        )

        def dissect() -> tuple[Dissection, Dissection | None, Memory] | None:
            if not word:
                return None
            dissector = Dissector(bench, lang, method, given, backwards=backwards)
            other = Dissector(bench, lang, method, given, backwards=not backwards)
            return (
                dissector.dissect(word),
                other.dissect(word) if method == "reifler" else None,
                dissector.memory,
            )

        self.work("dissect", dissect, self._show, failed=self._show_nothing)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("rule", "skip"):
            return bool(self._result) and self.walking == (action == "skip")
        if action == "direction":
            return self.method == "reifler"
        return super().check_action(action, parameters)

    def move_along(self, by: int) -> None:
        if self._result:
            self._mark = min(max(self._mark + by, 1), len(self._result.word) - 1)

    def action_walk(self) -> None:
        # The scored method has no matching to walk through.
        if not self.walking and self.method == "scored":
            self.choice("method").set("reifler")
        super().action_walk()

    def action_skip(self, direction: int) -> None:
        if self.walkthrough:
            self.walkthrough.skip(direction, lambda step: step.kind != "miss")
            self.draw()

    def action_direction(self) -> None:
        self._backwards = not self._backwards
        self.reload()

    def action_rule(self, kind: str) -> None:
        if result := self._result:
            lang, at = self.lang, self._mark if kind == "cut" else 0

            def rule() -> str:
                ruling = Ruling(lang, result.word, Kind(kind), at)
                self.bench.apply(edits.rule(ruling))
                return f"Ruled {ruling}. ctrl+z undoes it."

            self.host.change(rule, self.host.say)

    def action_examples(self) -> None:
        labels = [f"{example.word:<32}{example.point}" for example in EXAMPLES]
        menu = Menu("The papers' examples", labels)
        self.host.ask(menu, lambda place: self.action_example(place))

    def action_example(self, place: int) -> None:
        self.choice("method").set(EXAMPLES[place].method)
        self.choice("memory").set("papers")
        self.walking, self._backwards = True, False
        self.receive(Spot("de", EXAMPLES[place].word))

    def action_pick(self) -> None:
        bench, lang = self.bench, self.lang

        def offer(words: list[str]) -> None:
            menu = Menu("The lexicon's long words", words)
            self.host.ask(menu, lambda n: self.receive(Spot(lang, words[n])))

        self.work(
            "pick",
            lambda: sorted((w for w in bench.word_counts(lang) if len(w) > 8), key=sort_key),
            offer,
        )

    def draw(self) -> None:
        if self._result and self.walking and self.walkthrough:
            self._draw_step(self._result, self.walkthrough)
        elif self._result:
            self._draw_tree(self._result)

    def _show_nothing(self, text: str) -> None:
        self._result = self.walkthrough = None
        set_title(self.stage, "Dissection")
        self.stage.say(text)
        self.query_one(".beside").display = False
        self.stage.remove_class("fit")

    def _show(self, found: tuple[Dissection, Dissection | None, Memory] | None) -> None:
        self.refresh_bindings()
        if not found:
            self._show_nothing(_EMPTY)
            return
        result, self._other_way, self._memory = found
        if not (self.walkthrough and self.walkthrough.steps == result.steps):
            self.walkthrough = Walkthrough(result.steps) if result.steps else None
        root = result.best.root
        self._mark = len(surface(root[0])) if isinstance(root, tuple) else len(result.word) // 2
        self._result = result
        self.query_one(".beside").display = True
        self.stage.add_class("fit")
        self.draw()
        if not self.walking:
            self._translate(result)

    def _draw_tree(self, result: Dissection) -> None:
        set_title(
            self.stage, f"{_METHODS[self.method]} · why this reading", "▲ marks where c would cut"
        )
        other = self._other_way
        differs = other and {r.seams for r in other.readings} != {r.seams for r in result.readings}
        also = (
            [line(hint("From the other end: "), views.cut_word(other.best))]
            if other and differs
            else []
        )
        mark = Text(" " * (2 * self._mark - 1) + "▲", no_wrap=True)
        spaced = line((" ".join(result.word), "bold"))
        spaced.no_wrap = True
        self.stage.show(spaced, mark, views.readings_view(result), *also)
        set_title(self._left, "Tree")
        self._left.show(views.tree_view(result, result.best))

    def _translate(self, result: Dissection) -> None:
        bench, lang = self.bench, self.lang
        targets = [other for other in bench.view.shown_languages() if other != lang]

        def renderings() -> list[Rendering]:
            with bench.dictionary(lang) as dictionary:
                return dictionary.renderings(result.best.root)

        def show(parts: list[Rendering]) -> None:
            if self._result is result and not self.walking:
                sum_line = line((" + ".join(part.lemma for part in parts), "bold"))
                known = any(part.senses for part in parts)
                self._right.show(
                    sum_line,
                    views.draft_view(parts, targets) if known else hint("No part has a fiche yet."),
                )

        set_title(self._right, "Draft translation")
        self._right.say("Looking up the constituents…")
        self.work("translate", renderings, show)

    def _draw_step(self, result: Dissection, walkthrough: Walkthrough[Step]) -> None:
        step, reifler = walkthrough.step, self.method == "reifler"
        backwards = self._backwards and reifler
        way = " · right to left" if backwards else " · left to right"
        matching = f" · matching step {step.matching}" * reifler
        set_title(self.stage, _METHODS[self.method] + way + matching, self.step_counter())
        self.stage.show(
            views.letters_row(result.word, step, self.size.width - 4), views.step_line(step)
        )
        set_title(self._left, "Tree so far")
        if walkthrough.at_end:
            self._left.show(*(views.tree_view(result, reading) for reading in result.readings))
        else:
            self._left.show(views.growing_tree(result.word, step, backwards))
        set_title(self._right, "Memory section")
        self._right.show(views.section_view(result.word, step, self._memory))
