"""One of several values, on one line. Enter or a click opens the list; ← and → go through it."""

from collections.abc import Mapping
from dataclasses import dataclass

from rich.text import Text
from textual.binding import Binding
from textual.message import Message

from lexicon.languages import language_name
from lexicon.text import shortened
from sessions.workbench import View
from tui.host import Hosted
from tui.show.style import hint, line
from tui.widgets.still import Still

_LONGEST_LABEL = 22


class Choice(Hosted, Still, can_focus=True):
    """A drop-down list that takes one line, and shows the label of its `value`."""

    BINDINGS = [
        Binding("enter,space", "open", "Choose"),
        Binding("right", "cycle(1)", show=False),
        Binding("left", "cycle(-1)", show=False),
    ]

    @dataclass
    class Changed(Message):
        """The user has chosen a value, which may be the same as before."""

        choice: "Choice"
        #: Whether it was picked from the opened list, and not only reached by an arrow key.
        from_list: bool = False

        @property
        def control(self) -> "Choice":
            return self.choice

    def __init__(
        self, title: str, options: Mapping[str, str], value: str | None = None, *, id: str
    ) -> None:
        """`options` maps each value to its label."""
        super().__init__(id=id)
        self._title = title
        self.options = dict(options)
        self.value = next(iter(options), "") if value is None else value
        self.tooltip = title
        self._label = self.render()

    def set(self, value: str) -> None:
        """Take a value, without announcing it as chosen."""
        self.value = value
        label = self.render()
        if label != self._label:
            self.refresh(layout=label.cell_len != self._label.cell_len)
            self._label = label

    def choose(self, value: str, *, from_list: bool = False) -> None:
        """Take a value, and announce it as chosen."""
        self.set(value)
        self.post_message(self.Changed(self, from_list))

    def offer(self, options: Mapping[str, str]) -> None:
        """Replace the options. If the value is not among them, the first takes its place."""
        self.options = dict(options)
        self.set(self.value if self.value in options else next(iter(options), ""))

    def render(self) -> Text:
        label = self.options.get(self.value, self.value).replace("\n", " ")
        text = line(shortened(label, _LONGEST_LABEL), hint(" ▾"))
        text.no_wrap = True
        return text

    def action_cycle(self, by: int = 1) -> None:
        values = list(self.options)
        if values:
            self.choose(values[(self._place() + by) % len(values)])

    def action_open(self) -> None:
        values = list(self.options)
        labels = list(self.options.values())

        def chosen(place: int) -> None:
            self.choose(values[place], from_list=True)

        self.host.choose(self._title, labels, chosen, self._place())

    def on_click(self) -> None:
        self.action_open()

    def _place(self) -> int:
        return list(self.options).index(self.value) if self.value in self.options else 0


class Opener(Still, can_focus=True):
    """A label that looks like a choice, and runs the action of its screen that opens a list."""

    BINDINGS = [Binding("enter,space", "open", "Open")]

    def __init__(self, label: str, action: str) -> None:
        super().__init__()
        self._label, self._action = label, action

    def render(self) -> Text:
        return line(self._label, hint(" ▾"))

    async def action_open(self) -> None:
        await self.screen.run_action(self._action)

    async def on_click(self) -> None:
        await self.action_open()


def language_options(view: View) -> dict[str, str]:
    """The shown languages, each code with its name."""
    return {lang: language_name(lang) for lang in view.shown_languages()}


def language_choice(view: View, preferred: str = "") -> Choice:
    """A choice among the shown languages. It starts on `preferred`, if that is one of them."""
    options = language_options(view)
    return Choice("Language", options, preferred if preferred in options else None, id="language")
