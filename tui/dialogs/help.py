"""F1: a screen's idea in a few sentences, and its keys."""

from textual.binding import Binding
from textual.screen import Screen

from tui import actions
from tui.dialogs.questions import Notice
from tui.show.style import MARK, grid, heading, line

_EVERYWHERE = {
    "F2 to F8": "The screens, taking along the word under the cursor",
    "ctrl+g, digit": "The same, where the terminal keeps the F keys",
    "ctrl+p": "Every action by name: import, export, languages, rulings, light or dark",
    "ctrl+n, ctrl+f": "New fiche, find a fiche",
    "ctrl+z, ctrl+y": "Undo, redo",
    "tab": "The next field or pane",
    "ctrl+q": "Quit",
}


class HelpDialog(Notice):
    BINDINGS = [Binding("f1", "cancel")]

    def __init__(self, screen: Screen[None], idea: str) -> None:
        here, everywhere = grid(columns=2), grid(columns=2)
        for binding in actions.keys_of(screen):
            here.add_row(
                line((actions.key_name(binding).ljust(14), MARK)),
                binding.tooltip or binding.description,
            )
        for keys, meaning in _EVERYWHERE.items():
            everywhere.add_row(line((keys, MARK)), meaning)
        about = line(" ".join(idea.split()))
        super().__init__(
            "Help",
            about,
            "",
            heading("On this screen"),
            here,
            "",
            heading("Everywhere"),
            everywhere,
        )
