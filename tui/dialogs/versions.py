"""A fiche's versions: each compared with the present one, and brought back with one key."""

from collections.abc import Sequence
from functools import partial

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding

from lexicon.changes.difference import differences
from lexicon.fiche import Fiche
from lexicon.text import shortened
from sessions import history
from sessions.history import Version
from tui.dialogs.base import Dialog, buttons, open_dialog
from tui.host import Host
from tui.show.differences import compared
from tui.show.fiche import fiche_view
from tui.show.history import version_line, when
from tui.show.style import MARK, hint, line
from tui.widgets.pane import Pane, set_title
from tui.widgets.rows import RowList

#: The list may take so many rows, or a third of the screen if that is more.
_MOST_ROWS = 7
#: The message cuts the fiche's title to this length.
_LONGEST_NAMED = 24


def show_versions(host: Host, fiche_id: str, before: str = "") -> None:
    """Read a fiche's versions, and open the dialog on them.

    The cursor starts on the last version but one, or on the one before the step `before`.
    """

    def found(versions: list[Version]) -> None:
        steps = [version.step for version in versions]
        made = steps.index(before) if before and before in steps else 0
        dialog = VersionsDialog(versions, host.bench.view.get(fiche_id), made + 1)
        open_dialog(host, dialog)

    host.work("versions", partial(history.versions_of, host.bench, fiche_id), found, hold=True)


class VersionsDialog(Dialog[None]):
    """Lists a fiche's versions, the latest first, over how each differs from the present one."""

    BINDINGS = [Binding("ctrl+r", "restore")]

    def __init__(self, versions: Sequence[Version], present: Fiche | None, cursor: int) -> None:
        """`present` is None for a fiche whose entry has been taken back."""
        super().__init__(f"Versions of {versions[0].fiche.title()}", "full")
        self._versions = versions
        self._present = present
        self._start = cursor
        self._rows = RowList(classes="")
        self._pane = Pane("", id="compared")

    def body(self) -> ComposeResult:
        yield self._rows
        yield self._pane
        yield buttons({"restore": "^r Restore this version", "cancel": "esc Close"})

    def on_mount(self) -> None:
        def draw(row: int, width: int) -> Text:
            now = ("now ", MARK) if row == 0 and self._present else "    "
            return line(now, version_line(self._versions[row], width))

        most = max(_MOST_ROWS, self.app.size.height // 3)
        self._rows.styles.height = min(len(self._versions), most)
        self._rows.show(len(self._versions), draw, cursor=self._start)

    def on_row_list_moved(self) -> None:
        version = self._versions[self._rows.cursor]
        found = differences(version.fiche, self._present, self.host.bench.view.get)
        if found and self._present:
            set_title(self._pane, "How it differs from the present fiche")
            self._pane.show(compared(found, f"this version, {when(version.time)}", "now"))
            return
        title = "The same as the present fiche" if self._present else "No longer in the lexicon"
        set_title(self._pane, "The present fiche" if self._is_present() else title)
        languages = self.host.bench.view.shown_languages()
        alone = [hint("No earlier version is known here.")] if len(self._versions) == 1 else []
        self._pane.show(*alone, fiche_view(version.fiche, languages))

    def action_restore(self) -> None:
        host = self.host
        version = self._versions[self._rows.cursor]
        if self._is_present():
            host.tell("That is the present version. Move down to an earlier one.")
        elif host.may_write():
            self.close()
            title = shortened(version.fiche.title(), _LONGEST_NAMED)
            message = f"Restored {title} as it was {when(version.time)}. ctrl+z undoes it."
            host.apply(history.restore_version(version.fiche), message)

    def _is_present(self) -> bool:
        return self._rows.cursor == 0 and self._present is not None
