"""F5: any compound's tree, growing step by step, by the method that the user chooses."""

from collections.abc import Callable
from functools import partial

from rich.console import Group
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical

from lexicon.dissect.examples import EXAMPLES
from lexicon.languages import language
from lexicon.text import sort_key
from sessions.teaching.lesson import Lesson, MemoryChoice, Method, Request, prepare
from sessions.teaching.walkthrough import Walkthrough
from tui.dialogs.handout import save_handout
from tui.dialogs.rulings import rule_on_seams
from tui.recent import RecentWords
from tui.screens.teaching import TeachingScreen
from tui.show import lesson as views
from tui.show.style import STRONG, hint, line
from tui.show.tree import TreeView
from tui.sizes import size_classes
from tui.spot import Spot
from tui.widgets.choice import Choice, language_choice
from tui.widgets.pane import Pane, set_title
from tui.widgets.steps import StepsPane

_TRY = Spot("de", "Fachwerkbalkenbrücke")
_EMPTY = f"""Type any compound, and press enter to take it apart step by step.

Press enter to try {_TRY.word}. ctrl+e lists the papers' examples, and \
ctrl+o the lexicon's long words."""
#: The lexicon's words are offered from this length on.
_LONG_WORD = 9
#: The width of the words' column in the menu of examples.
_EXAMPLE_COLUMN = 32


class DissectScreen(TeachingScreen):
    """Shows a compound's answer as it is typed, and on enter walks through the steps to it."""

    ABOUT = """Reifler (1955) finds the longest beginning that is in the memory, and feeds back
        the rest. Letters that could belong to either side, as the t of Wachtraum, are an
        X-factor and may give two answers. Dicautom tries every cut instead; the scored method
        needs no memory, and weighs each cut by how its parts are used. Letters always go to the
        word's line, so you can type the next word at any step."""
    EXAMPLE = _TRY
    BINDINGS = [
        Binding("up", "recent(1)", "Recent", key_display="↑", tooltip="The word before"),
        Binding("down", "recent(-1)", show=False),
        Binding("ctrl+t", "next('method')", "Method", tooltip="The next method"),
        Binding("ctrl+e", "examples", "Examples", priority=True, tooltip="The papers' examples"),
        Binding("ctrl+s", "handout", "Handout", tooltip="Save the walkthrough as a web page"),
        Binding("ctrl+r", "rule", "Rule", tooltip="Rule that the word is kept whole, or cut"),
        Binding("ctrl+b", "next('memory')", "Memory", tooltip="The next memory"),
        Binding("ctrl+o", "pick", "Pick one of the lexicon's words", show=False),
    ]

    def __init__(self) -> None:
        self._steps = StepsPane("Steps", id="walk")
        super().__init__("Type a compound", self._steps)
        self._tree = Pane("", id="tree", classes="fit", focusable=False)
        self._details = Pane("Behind this step", id="behind", focusable=False)
        self._outcome = Pane("Draft translation", id="draft", classes="fit", focusable=False)
        self._recent_words = Pane("Recent words", id="recent", classes="fit", focusable=False)
        self._recent = RecentWords(self.host)
        self._lesson: Lesson | None = None
        #: The word for which the language was last changed.
        self._turned_for = ""

    def body(self) -> ComposeResult:
        with Horizontal(classes="controls"):
            yield self.field
            yield language_choice(self.bench.view, _TRY.lang)
            yield Choice("Method", {method: method for method in Method}, id="method")
            yield Choice("Memory", {memory: memory for memory in MemoryChoice}, id="memory")
        yield self._tree
        side = Vertical(self._details, self._outcome, self._recent_words, id="aside")
        yield Horizontal(self._steps, side, classes="beside")

    @property
    def request(self) -> Request:
        """The word, the language, the method and the memory that the controls show now."""
        method, memory = self.choice("method").value, self.choice("memory").value
        return Request(self.word, self.lang, Method(method), MemoryChoice(memory))

    def reload(self) -> None:
        self._prepare(self._show_answer)

    def receive(self, spot: Spot) -> None:
        super().receive(spot)
        self._recent.add(spot)

    def on_choice_changed(self) -> None:
        """Take the word apart anew. A walk begins again, so that the answer is not given away."""
        self._recent.move_to_language(Spot(self.lang, self.word))
        if self.walkthrough and not self.walkthrough.at_end:
            self._walk()
        else:
            self.reload()

    def on_resize(self) -> None:
        self.draw()

    def on_steps_pane_clicked(self, clicked: StepsPane.Clicked) -> None:
        if self.walkthrough:
            self.action_sideways(clicked.position - self.walkthrough.position)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("handout", "rule"):
            return bool(self.word)
        if action in ("sideways", "play", "jump"):
            return bool(self._lesson)
        return action != "recent" or bool(self._recent.words)

    # Choosing a word and a method

    def action_enter(self) -> None:
        self._begin(Spot(self.lang, self.word) if self.word else self.EXAMPLE)

    def action_recent(self, by: int) -> None:
        spot = self._recent.beside(Spot(self.lang, self.word), by)
        if spot:
            self.turn_to(spot)
            self.reload()

    def action_next(self, name: str) -> None:
        """Turn to the next method or the next memory, as `name` says."""
        if name == "memory" and self.request.method is Method.SCORED:
            self.host.say("The scored method needs no memory. ctrl+t turns to Reifler's.")
            return
        if self.word:
            self._take_up(Spot(self.lang, self.word))
        self.choice(name).action_cycle()

    def action_next_language(self) -> None:
        """Turn to the language that the word seems to be in, or else to the next.

        Those that are rich in compounds stand together, as a teacher mostly goes between them.
        """
        choice = self.choice("language")
        order = sorted(choice.options, key=lambda lang: not language(lang).compounding)
        # Only once for a word, or the languages after those two could not be reached.
        is_first = self._turned_for != self.word
        likelier = self._lesson.likelier_lang if self._lesson and is_first else ""
        self._turned_for = self.word
        choice.choose(likelier or order[(order.index(self.lang) + 1) % len(order)])

    def action_examples(self) -> None:
        labels = [f"{example.word:<{_EXAMPLE_COLUMN}}{example.point}" for example in EXAMPLES]
        self.host.choose("The papers' examples", labels, self.action_example)

    def action_example(self, place: int) -> None:
        """Walk through one of the papers' examples, with its own method and memory."""
        self.choice("method").set(Method[EXAMPLES[place].method.upper()])
        self.choice("memory").set(MemoryChoice.PAPERS)
        self._begin(Spot("de", EXAMPLES[place].word))

    def action_afresh(self) -> None:
        """Clear the line, and turn to the scored method. It is the tour's last stop."""
        self.choice("method").set(Method.SCORED)
        self.choice("memory").set(MemoryChoice.LEXICON)
        self.receive(Spot(self.lang, ""))

    def action_pick(self) -> None:
        bench, lang = self.bench, self.lang

        def long_words() -> list[str]:
            words = (word for word in bench.word_counts(lang) if len(word) >= _LONG_WORD)
            return sorted(words, key=sort_key)

        def offer(words: list[str]) -> None:
            def chosen(place: int) -> None:
                self._begin(Spot(lang, words[place]))

            self.host.choose("The lexicon's long words", words, chosen)

        self.work("pick", long_words, offer, commanded=True)

    # Acting on the lesson

    def action_rule(self) -> None:
        def offer(lesson: Lesson) -> None:
            rule_on_seams(self.host, lesson.request.lang, lesson.dissection)

        if self.host.may_write():
            self._prepare(offer, commanded=True)

    def action_handout(self) -> None:
        self._prepare(partial(save_handout, self.host), commanded=True)

    # Showing it

    def _take_up(self, spot: Spot) -> None:
        """Take a word as finished: it is remembered, and the next letter begins another."""
        self.turn_to(spot)
        self._recent.add(spot)

    def _begin(self, spot: Spot) -> None:
        self._take_up(spot)
        self._walk()

    def _walk(self) -> None:
        self._prepare(partial(self._show, position=0), commanded=True)

    def _prepare(self, show: Callable[[Lesson], None], *, commanded: bool = False) -> None:
        """Make the lesson in the background, and `show` it unless the request has changed.

        A command needs this too: the lesson in view may be a letter behind the line.
        """
        bench, request = self.bench, self.request
        self.choice("memory").display = request.method is not Method.SCORED

        def ready(lesson: Lesson) -> None:
            if request == self.request:
                show(lesson)

        def say(text: str) -> None:
            if request == self.request and not (self._lesson and self._lesson.request == request):
                self._say(text)

        if not request.word:
            self._say(_EMPTY)
            return
        self.work(
            # Under a name of its own, keys wait for a command even behind a word that was typed.
            "command" if commanded else "lesson",
            partial(prepare, bench, request),
            ready,
            failed=say,
            meanwhile=partial(say, f"Taking {request.word} apart…"),
            commanded=commanded,
        )

    def _show_answer(self, lesson: Lesson) -> None:
        """Show the last step, unless the same steps are being walked through already."""
        position = len(lesson.steps) - 1
        if self.walkthrough and self.walkthrough.steps == lesson.steps:
            position = self.walkthrough.position
        self._show(lesson, position)

    def _show(self, lesson: Lesson, position: int) -> None:
        self._lesson = lesson
        self.walkthrough = Walkthrough(lesson.steps, position)
        self.refresh_bindings()
        self.draw()

    def _say(self, text: str) -> None:
        self._lesson = self.walkthrough = None
        self._tree.display = self._outcome.display = False
        set_title(self._steps, self.request.method.full_name)
        self._steps.say(text)
        self._details.say(self.request.method.idea)
        self._list_recent()
        self.refresh_bindings()

    def draw(self) -> None:
        if not (self._lesson and self.walkthrough):
            return
        lesson = self._lesson
        position, at_end = self.walkthrough.position, self.walkthrough.at_end
        step = lesson.steps[position].step
        sizes = size_classes(self.app.size)
        wide = "-wide" in sizes
        targets = [lang for lang in self.bench.view.shown_languages() if lang != self.lang]
        self._tree.display = True
        set_title(self._tree, lesson.title)
        self._tree.show(TreeView(lesson, step), *views.advice(lesson, at_end=at_end))
        more = "^s saves a handout · ^r rules · " if at_end and not wide else ""
        set_title(self._steps, "Steps", more + self.step_counter())
        *earlier, current = views.steps_so_far(lesson, position, roomy="-tall" in sizes)
        outcome = list(views.outcome(lesson, targets)) if at_end else []
        if wide:
            self._details.show(*views.details(lesson, position))
            self._outcome.display = bool(outcome)
            self._outcome.show(*outcome)
            self._list_recent()
        else:
            # Two drafts would leave no room for the steps, and the tree has both translations.
            draft = outcome if len(lesson.answers) == 1 else []
            current = Group(current, *views.brief_details(lesson, position), *draft)
        self._steps.show_steps([*earlier, current])

    def _list_recent(self) -> None:
        words = [
            (spot.word, STRONG if spot.word == self.word else "") for spot in self._recent.words
        ]
        self._recent_words.display = bool(words)
        set_title(self._recent_words, "Recent words", "↑ ↓")
        self._recent_words.show(hint(" · ").join(map(line, words)))
