"""Picking a file, by typing its path or by walking through folders."""

import os
import re
from contextlib import suppress
from pathlib import Path

from textual.app import ComposeResult
from textual.binding import Binding

from lexicon.text import fold, sort_key
from tui import preferences
from tui.dialogs.base import Dialog, buttons
from tui.show.style import STRONG, line
from tui.widgets.fields import Field
from tui.widgets.labels import labelled
from tui.widgets.pane import set_title
from tui.widgets.rows import STEERING, RowList


def typed_path(text: str) -> Path:
    """Windows puts quotes around a path that is copied or dropped."""
    return Path(os.path.expanduser(text.strip().strip("\"'")))  # noqa: PTH111


class FilePicker(Dialog[Path]):
    """It opens in the folder from which a file was last picked for this lexicon."""

    BINDINGS = [*STEERING, Binding("tab", "complete", priority=True)]

    def __init__(self, title: str, *, folders: bool = False) -> None:
        """With `folders`, the first row of an opened folder picks that folder itself."""
        super().__init__(title, "tall")
        self._folders = folders
        self._whole: Path | None = None
        last = preferences.recall(self.host.bench.work_folder, "picked_in", "")
        self._folder = Path(last) if os.path.isdir(last) else Path.cwd()  # noqa: PTH112
        self._entries: list[Path] = []
        self._rows = RowList(classes="box menu")

    def body(self) -> ComposeResult:
        yield labelled(
            "file", Field(placeholder="Type a name or a path (tab completes), or choose below")
        )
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

    def action_complete(self) -> None:
        """As far as the names that begin so agree, and from there to the one under the cursor."""
        field = self.query_one(Field)
        if (
            not (field.has_focus and self._entries)
            or self._entries[self._rows.cursor] is self._whole
        ):
            self.focus_next()
            return
        text = field.text.strip().strip("\"'")
        begun = re.split(r"[/\\]", text)[-1]
        names = [entry.name for entry in self._entries if fold(entry.name).startswith(fold(begun))]
        name = os.path.commonprefix(names)  # noqa: RUF071
        if len(name) <= len(begun) or len(names) == 1 or self._rows.cursor:
            entry = self._entries[self._rows.cursor]
            name = entry.name + ("/" if os.path.isdir(entry) else "")  # noqa: PTH112
        field.set_text(text[: len(text) - len(begun)] + name)
        self._list()

    def _enter(self, path: Path) -> None:
        if path is not self._whole and os.path.isdir(path):  # noqa: PTH112
            self._folder = path.resolve()
            self.query_one(Field).set_text("")
            self._list()
        else:
            preferences.remember(self.host.bench.work_folder, picked_in=str(path.absolute().parent))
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
        if self._folders and not begun:
            self._whole = folder
            self._entries.insert(0, folder)
            names.insert(0, ("all the texts in this folder", False))
        set_title(self._rows, str(folder)[-66:])
        self._rows.show(
            len(names),
            lambda row, _: line((names[row][0] + "/", STRONG) if names[row][1] else names[row][0]),
            cursor=cursor,
            empty="No such file here.",
        )
