"""Small dialogs: a question answered by one key, a line to type, a text to read."""

from collections.abc import Mapping

from rich.console import RenderableType
from textual import events
from textual.app import ComposeResult
from textual.widgets import Static

from tui.dialogs.base import Dialog, buttons
from tui.show.style import line
from tui.widgets.fields import Field, ProposedField
from tui.widgets.pane import Pane

#: A notice shows so many lines of a Markdown file.
_MOST_LINES = 200


class QuestionDialog(Dialog[str]):
    """A question that one key answers, and whose result is that key.

    `answers` maps each key to its label.
    """

    BINDINGS = [("right,down", "app.focus_next"), ("left,up", "app.focus_previous")]

    def __init__(
        self,
        title: str,
        text: str,
        answers: Mapping[str, str],
        *,
        stacked: bool = False,
        cancel: bool = True,
    ) -> None:
        """Without `cancel`, escape has no button, as it does the same as the first answer."""
        super().__init__(title, "" if "\n" in text else "small")
        self._text = text
        self._answers = answers
        self._stacked = stacked
        self._cancel = cancel

    def body(self) -> ComposeResult:
        if self._text:
            yield Static(line(self._text))
        labels = {
            f"answer('{key}')": f"{key.replace('ctrl+', '^')} {label}"
            for key, label in self._answers.items()
        }
        if self._cancel:
            labels["cancel"] = "esc Cancel"
        yield buttons(labels, stacked=self._stacked)

    def on_key(self, event: events.Key) -> None:
        if event.key in self._answers:
            # Left to bubble, the key would act a second time, on the screen behind.
            event.stop()
            self.close(event.key)

    def action_answer(self, key: str) -> None:
        self.close(key)


class WaryQuestionDialog(QuestionDialog):
    """A question that a stray letter may have opened, so the focus is on its last button.

    The rest of the word, and enter, do no harm.
    """

    AUTO_FOCUS = "Button:last-child"


class Prompt(Dialog[str]):
    """A question with a line to type on. The result is that line, stripped."""

    def __init__(self, title: str, text: str, value: str = "", *, proposed: bool = False) -> None:
        """A `proposed` value gives way to what is typed. Any other is there to be edited."""
        super().__init__(title, "small")
        self._text = text
        field_type = ProposedField if proposed else Field
        self._field = field_type(value, classes="spaced")

    def body(self) -> ComposeResult:
        yield Static(line(self._text))
        yield self._field
        yield buttons({"accept": "enter OK", "cancel": "esc Cancel"})

    def on_input_submitted(self) -> None:
        self.action_accept()

    def action_accept(self) -> None:
        self.close(self._field.text.strip())


class Notice(Dialog[None]):
    """Something to read, in a box that scrolls."""

    BINDINGS = [("enter", "cancel")]

    def __init__(self, title: str, *content: RenderableType) -> None:
        super().__init__(title, "tall")
        self._content = content

    def body(self) -> ComposeResult:
        pane = Pane("", id="notice")
        pane.remove_class("box").add_class("notes")
        yield pane
        yield buttons(self.labels())

    def labels(self) -> dict[str, str]:
        """The buttons, each action with its label."""
        return {"cancel": "esc Close"}

    def on_mount(self) -> None:
        self.query_one(Pane).show(*self._content)


class MarkdownNotice(Notice):
    """The beginning of a Markdown file, to read."""

    def __init__(self, title: str, markdown: str) -> None:
        # Its parser is slow to import, and the launch imports this module.
        from rich.markdown import Markdown

        lines = markdown.splitlines()
        if len(lines) > _MOST_LINES:
            lines = [*lines[:_MOST_LINES], "", "The rest is in the file."]
        super().__init__(title, Markdown("\n".join(lines)))
