"""F1: a screen's idea in a few sentences, and its keys."""

from collections.abc import Mapping

from rich.console import RenderableType
from textual.binding import Binding
from textual.screen import Screen

from tui import actions
from tui.dialogs.questions import Notice
from tui.show.style import MARK, grid, heading, line

_KEY_WIDTH = 14
_EVERYWHERE = {
    "F2 to F9": "The screens, taking along the word under the cursor",
    "F10": "History: what changed, by whom, and taking it back",
    "ctrl+g, digit": "The same, where the terminal keeps the F keys",
    "ctrl+p": "Every action by name: import, export, languages, rulings, light or dark",
    "ctrl+n, ctrl+f": "New fiche, find a fiche",
    "ctrl+z, ctrl+y": "Undo, redo",
    "ctrl+c, ctrl+v": "Copy, paste",
    "tab": "The next field or pane",
    "ctrl+q": "Quit",
}


class HelpDialog(Notice):
    """The help for one screen. Its keys are read from its bindings and its `ACTIONS`."""

    BINDINGS = [Binding("f1", "cancel")]

    def __init__(self, screen: Screen[None], idea: str, examples: Mapping[str, str]) -> None:
        keys = [
            (actions.key_name(binding), binding.tooltip or binding.description)
            for binding in actions.keys_of(screen)
        ]
        keys += [("ctrl+p", title) for title in getattr(screen, "ACTIONS", {})]
        sections = {
            "To type": examples.items(),
            "On this screen": keys,
            "Everywhere": _EVERYWHERE.items(),
        }
        content: list[RenderableType] = [line(" ".join(idea.split()))]
        for title, rows in sections.items():
            table = grid(columns=2)
            for name, meaning in rows:
                table.add_row(line((name.ljust(_KEY_WIDTH), MARK)), line(meaning))
            if table.row_count:
                content += "", heading(title), table
        super().__init__("Help", *content)
