"""Picking a file, by typing its path or by walking through folders."""

import os
import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from rich.text import Text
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

#: The files that Fichier keeps beside a lexicon.
_HIDDEN_SUFFIXES = (".lock", ".holder", ".journal")
#: The title shows so many characters from the end of the folder's path.
_LONGEST_TITLE = 66


class _Name(NamedTuple):
    text: str
    is_folder: bool


def typed_path(text: str) -> Path:
    """The path that the user means, without the quotes that Windows puts around a copied one."""
    return Path(os.path.expanduser(text.strip().strip("\"'")))  # noqa: PTH111


class FilePicker(Dialog[Path]):
    """Closes with the path that was picked.

    It opens in the folder from which a file was last picked for this lexicon.
    """

    BINDINGS = [*STEERING, Binding("tab", "complete", priority=True)]

    def __init__(self, title: str, *, folders: bool = False) -> None:
        """With `folders`, the first row of an opened folder picks that folder itself."""
        super().__init__(title, "tall")
        self._folders = folders
        #: The entry that picks the opened folder itself. It is told from others by identity.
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
        if self._folders:
            # Left on the first row, enter would take all that lies beside what was picked last.
            last = self._folder / preferences.recall(self.host.bench.work_folder, "picked", "")
            if last in self._entries:
                self._list(self._entries.index(last))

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
        """Complete the name as far as the entries agree, and then to the one under the cursor."""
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
        """Open a folder, or pick the path."""
        if path is not self._whole and os.path.isdir(path):  # noqa: PTH112
            self._folder = path.resolve()
            self.query_one(Field).set_text("")
            self._list()
        else:
            picked = path.absolute()
            # A file that was imported is not one to offer as the user's texts.
            name = picked.name if self._folders else ""
            preferences.remember(
                self.host.bench.work_folder, picked_in=str(picked.parent), picked=name
            )
            self.close(path)

    def _list(self, cursor: int = 0) -> None:
        text = self.query_one(Field).text
        typed = self._folder / typed_path(text)
        if not text.strip() or text.endswith(("/", "\\", "..")):
            folder, begun = typed, ""
        else:
            folder, begun = typed.parent, fold(typed.name)
        names = _names_in(folder, begun, first=typed.name)
        if not begun:
            names.append(_Name("..", is_folder=True))
        self._entries = [folder / name.text for name in names]
        if self._folders and not begun:
            self._whole = folder
            self._entries.insert(0, folder)
            names.insert(0, _Name("all the texts in this folder", is_folder=False))

        def draw(row: int, _: int) -> Text:
            name = names[row]
            return line((f"{name.text}/", STRONG) if name.is_folder else name.text)

        set_title(self._rows, str(folder)[-_LONGEST_TITLE:])
        self._rows.show(len(names), draw, cursor=cursor, empty="No such file here.")


def _names_in(folder: Path, begun: str, *, first: str) -> list[_Name]:
    """The names that hold `begun`, which is folded: `first`, then the folders, then the files.

    Hidden files are listed only once a dot is typed. A folder that cannot be read has no names.
    """

    def is_listed(name: str) -> bool:
        is_hidden = name.startswith(".") and not begun.startswith(".")
        return not name.endswith(_HIDDEN_SUFFIXES) and begun in fold(name) and not is_hidden

    def order(name: _Name) -> tuple[bool, bool, str, str]:
        return name.text != first, not name.is_folder, sort_key(name.text), name.text

    names: list[_Name] = []
    with suppress(OSError, ValueError), os.scandir(folder) as entries:
        names = [_Name(entry.name, entry.is_dir()) for entry in entries if is_listed(entry.name)]
    return sorted(names, key=order)
