"""Choosing the files and folders that are a lexicon's texts."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from sessions.texts.remembered import remember_texts, remembered_texts
from tui.dialogs.base import open_dialog
from tui.dialogs.picker import FilePicker
from tui.dialogs.questions import Notice, WaryQuestionDialog
from tui.host import Host
from tui.show.style import line


def add_texts(host: Host, then: Callable[[], object]) -> None:
    """Ask for a folder or a file, add it to the lexicon's texts, and call `then`."""

    def picked(path: Path) -> None:
        _remember(host, [*remembered_texts(host.bench), path], then)

    host.ask(FilePicker("Your documents or memories: a folder or a file", folders=True), picked)


def review_texts(host: Host, remarks: Sequence[str], then: Callable[[], object]) -> None:
    """Offer to add texts, to remove some, or to read the `remarks` on them.

    The remarks are on the files as they were last read. `then` is called if the texts change.
    """
    paths = remembered_texts(host.bench)

    def remove(path: Path) -> None:
        text = f"{path}\nIts files stay as they are, and so do the fiches made from them."
        question = WaryQuestionDialog("Stop using these texts?", text, {"s": "Stop using them"})
        others = [other for other in paths if other != path]
        host.ask(question, lambda _: _remember(host, others, then))

    offers = [("Add a folder or a file…", partial(add_texts, host, then))]
    if remarks:
        offers.append(("See what was not read…", partial(_show_remarks, host, remarks)))
    offers += [(f"Remove {path.name}, in {path.parent}", partial(remove, path)) for path in paths]

    def chosen(place: int) -> None:
        _, act = offers[place]
        act()

    host.choose("The lexicon's texts", [label for label, _ in offers], chosen)


def _show_remarks(host: Host, remarks: Sequence[str]) -> None:
    open_dialog(host, Notice("On the files", *map(line, remarks)))


def _remember(host: Host, paths: Sequence[Path], then: Callable[[], object]) -> None:
    remember = partial(remember_texts, host.bench, paths)
    host.work("remember", remember, lambda _: then(), hold=True)
