"""F3: a translator's phrase gets the best examples and a word-for-word gloss."""

from functools import partial
from typing import NamedTuple

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container, Horizontal
from textual.widgets import OptionList, Static
from textual.widgets.option_list import Option

from lexicon.consult.gloss import Item
from lexicon.fiche import Fiche
from lexicon.languages import Tag, language_name
from lexicon.text import shortened
from sessions.entering.draft import Draft
from sessions.tasks.asking import (
    Examples,
    best_examples,
    likelier_language,
    varieties,
    word_for_word,
)
from tui.dialogs.menu import Menu
from tui.screens.base import WorkScreen
from tui.show.reply import examples_view, gloss_view, other_language
from tui.show.style import WARN, hint, line
from tui.spot import Spot
from tui.widgets.choice import Choice, language_choice, language_options
from tui.widgets.fields import Field
from tui.widgets.pane import Pane, set_title

#: A text with more words is taken for a sentence, and its gloss gets more room.
_PHRASE_WORDS = 5
#: The most letters of the list of units that have no example.
_LONGEST_UNANSWERED = 130
_NO_EXAMPLES = Examples("", [], ())
_EXAMPLE = Spot("de", "", "ein Dach aus verzinktem _Stahlblech_")
_EMPTY = f"""Paste a phrase that is hard to translate, and get the closest fiches.

Press enter to try: {_EXAMPLE.phrase}"""


class _ExamplesAndGloss(NamedTuple):
    examples: Examples
    gloss: list[Item]


class AskScreen(WorkScreen):
    """Answers a phrase as it is typed, from one language into another or into all the others."""

    ABOUT = """Dicautom (1967) answers a translator with examples, not single words: for each
        unit of the phrase, the fiche that shares most with it. Put _underscores_ around the
        fragment that matters. The gloss is Wall's (1956): idioms first, then entries, stems
        and constituents, with German homonyms narrowed by case, number and gender."""
    BINDINGS = [
        Binding(
            "ctrl+n",
            "new",
            "Fiche for the unanswered",
            tooltip="New fiche for a unit with no answer",
        ),
        Binding("ctrl+r", "swap", "Swap languages"),
        Binding("ctrl+l", "next_language", "Language", tooltip="The phrase's language"),
        Binding("down", "answers", "Answers", tooltip="Go to the answers; enter opens one"),
    ]

    def __init__(self) -> None:
        super().__init__()
        self._field = self.word_line = Field(placeholder="Type or paste a phrase", id="phrase")
        self._list = OptionList(id="answers", classes="box major", markup=False)
        self._gloss = Pane("Word for word", id="gloss", classes="minor")
        self._missing = Static(classes="caption")
        self._examples = _NO_EXAMPLES
        #: The regional varieties that can be targets, as tags.
        self._varieties: list[str] = []
        #: The target that had to give way while it was the source, to be taken up again.
        self._displaced = ""

    def body(self) -> ComposeResult:
        with Horizontal(classes="controls"):
            yield self._field
            yield language_choice(self.bench.view, _EXAMPLE.lang)
            yield Static("to", classes="label")
            yield Choice("Into", {}, "en", id="target")
        yield Container(self._list, self._gloss, classes="body")
        yield self._missing

    def offer_languages(self) -> None:
        super().offer_languages()
        self.work("varieties", partial(varieties, self.bench), self._learn_varieties)
        self._offer_targets()

    def _offer_targets(self) -> None:
        named = {tag: language_name(tag) for tag in self._varieties}
        self.choice("target").offer(
            language_options(self.bench.view) | named | {"": "all the others"}
        )

    def _learn_varieties(self, tags: list[str]) -> None:
        shown = self.bench.view.shown_languages()
        self._varieties = [tag for tag in tags if Tag.of(tag).lang in shown]
        self._offer_targets()

    def spot(self, destination: str) -> Spot | None:
        return Spot(self.lang, self._field.word(), self._field.text)

    def receive(self, spot: Spot) -> None:
        self.choice("language").set(spot.lang)
        self._field.set_text(spot.phrase or spot.word)
        self.reload()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "new" or bool(self._examples.unanswered)

    @on(Choice.Changed, "#target")
    def _keep_target(self) -> None:
        self._displaced = ""

    @on(Field.Changed)
    @on(Choice.Changed)
    def reload(self) -> None:
        bench, source = self.bench, self.lang
        text = self._field.text
        targets = self._targets()
        if not text.strip() or not targets:
            # As a job, so that it takes the place of an answer that is still on its way.
            self.work("ask", partial(_ExamplesAndGloss, _NO_EXAMPLES, []), self._show)
            return

        def answer() -> _ExamplesAndGloss:
            examples = best_examples(bench, text, source, targets)
            return _ExamplesAndGloss(examples, word_for_word(bench, text, source, targets[0]))

        waiting = partial(self._say, "Looking…")
        self.work("ask", answer, self._show, failed=self._say, meanwhile=waiting)

    def on_input_submitted(self) -> None:
        if self._field.text.strip():
            self._field.select_all()
            self.action_answers()
        else:
            self.receive(_EXAMPLE)

    async def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if event.option_index < len(self._examples.found):
            example = self._examples.found[event.option_index]
            await self.host.edit(self.bench.view.get(example.fiche.id))

    def action_answers(self) -> None:
        if self._examples.found:
            self._list.focus()
            self._list.highlighted = self._list.highlighted or 0

    def action_next_language(self) -> None:
        """Turn to the language that the phrase seems to be in, or else to the next."""
        lang = likelier_language(self.bench, self._field.text, self.lang)
        if lang:
            self.choice("language").choose(lang)
        else:
            super().action_next_language()

    def action_swap(self) -> None:
        targets = self._targets()
        if targets:
            self._displaced = ""
            self.choice("target").set(self.lang)
            self.choice("language").set(Tag.of(targets[0]).lang)
            self.reload()

    async def action_new(self) -> None:
        """Start a fiche for a unit that has no example. If there are several, ask which."""
        units = self._examples.unanswered
        lang = self.lang

        async def start(place: int | None) -> None:
            if place is not None:
                fiche = Fiche.of(**{lang: units[place]})
                await self.host.edit(draft=Draft(self.bench, start=fiche))

        if len(units) == 1:
            await start(0)
        else:
            self.app.push_screen(Menu("A new fiche for", units), start)

    def _targets(self) -> list[str]:
        """The languages to answer in.

        This also moves the choice of target off the source's language, and back once it is free.
        """
        others = [lang for lang in self.bench.view.shown_languages() if lang != self.lang]
        chosen = self.choice("target")
        if self._displaced and Tag.of(self._displaced).lang != self.lang:
            chosen.set(self._displaced)
            self._displaced = ""
        if Tag.of(chosen.value).lang == self.lang and others:
            self._displaced = chosen.value
            chosen.set(others[0])
        return [chosen.value] if chosen.value and others else others

    def _say(self, text: str) -> None:
        self._examples = _NO_EXAMPLES
        self._list.set_options([Option(hint(text), disabled=True)])
        self._gloss.say("")
        self._missing.display = False

    def _show(self, answer: _ExamplesAndGloss) -> None:
        examples, items = answer
        targets = self._targets()
        set_title(self._list, "Best examples")
        into = f" · {language_name(targets[0])}" if targets else ""
        set_title(self._gloss, f"Word for word{into}")
        if examples.found:
            options = [
                Option(examples_view([example], self.lang, targets, number))
                for number, example in enumerate(examples.found, 1)
            ]
            self._list.set_options(options)
        elif examples.query:
            self._say(
                f"No fiche shares anything with this phrase. Is it in {language_name(self.lang)}?"
            )
        else:
            self._say(_EMPTY)
        self._examples = examples
        self._gloss.show(gloss_view(items) if items else hint("A draft translation appears here."))
        unanswered = shortened(", ".join(examples.unanswered), _LONGEST_UNANSWERED)
        note = line(("! No example for: ", WARN), unanswered) if unanswered else line()
        lang = likelier_language(self.bench, examples.query, self.lang)
        if lang:
            note = other_language(lang)
        self._missing.display = bool(note)
        self._missing.update(note)
        # On a small screen the two share the height, and a sentence needs a line for each word.
        self._gloss.set_class(len(items) > _PHRASE_WORDS, "long")
        self.refresh_bindings()
