"""Picking a file, by typing its path or by walking through folders."""

import os
from contextlib import suppress
from pathlib import Path

from textual.app import ComposeResult

from lexicon.text import fold, sort_key
from tui.dialogs.base import Dialog, buttons, labelled
from tui.show.style import STRONG, line
from tui.widgets.fields import Field
from tui.widgets.pane import set_title
from tui.widgets.rows import STEERING, RowList


def typed_path(text: str) -> Path:
    """Windows puts quotes around a path that is copied or dropped."""
    return Path(os.path.expanduser(text.strip().strip("\"'")))  # noqa: PTH111


class FilePicker(Dialog[Path]):
    BINDINGS = [*STEERING]

    def __init__(self, title: str) -> None:
        super().__init__(title, "tall")
        self._folder = Path.cwd()
        self._entries: list[Path] = []
        self._rows = RowList(classes="box menu")

    def body(self) -> ComposeResult:
        yield labelled("file", Field(placeholder="Type a name or a path, or choose below"))
        yield self._rows
        yield buttons({"open": "enter Open", "cancel": "esc Cancel"})

    def on_mount(self) -> None:
        self._list()

    def on_input_changed(self) -> None:
        self._list()

    def on_input_submitted(self) -> None:
        self.action_open()

    def on_row_list_chosen(self) -> None:
        if self._entries:
            self._enter(self._entries[self._rows.cursor])

    def action_open(self) -> None:
        self._list(self._rows.cursor)
        self._rows.action_choose()

    def action_steer(self, action: str, by: int) -> None:
        self._rows.steer(action, by)

    def _enter(self, path: Path) -> None:
        if os.path.isdir(path):  # noqa: PTH112
            self._folder = path.resolve()
            self.query_one(Field).set_text("")
            self._list()
        else:
            self.close(path)

    def _list(self, cursor: int = 0) -> None:
        text = self.query_one(Field).text
        typed = self._folder / typed_path(text)
        whole = not text.strip() or text.endswith(("/", "\\", ".."))
        folder, begun = (typed, "") if whole else (typed.parent, fold(typed.name))
        found: list[tuple[bool, bool, str, str]] = []
        with suppress(OSError, ValueError), os.scandir(folder) as entries:
            found = sorted(
                (entry.name != typed.name, not entry.is_dir(), sort_key(entry.name), entry.name)
                for entry in entries
                if not entry.name.endswith((".lock", ".holder", ".journal"))
                if begun in fold(entry.name) and (begun[:1] == "." or entry.name[0] != ".")
            )
        names = [(name, not is_file) for _, is_file, _, name in found] + [("..", True)] * (
            not begun
        )
        self._entries = [folder / name for name, _ in names]
        set_title(self._rows, str(folder)[-66:])
        self._rows.show(
            len(names),
            lambda row, _: line((names[row][0] + "/", STRONG) if names[row][1] else names[row][0]),
            cursor=cursor,
            empty="No such file here.",
        )
