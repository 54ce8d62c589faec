"""Choosing the files and folders that are a lexicon's texts."""

from collections.abc import Callable, Sequence
from pathlib import Path

from sessions.texts.remembered import remember_texts, remembered_texts
from tui.dialogs.picker import FilePicker
from tui.dialogs.questions import WaryQuestion
from tui.host import Host


def add_texts(host: Host, then: Callable[[], object]) -> None:
    def picked(path: Path) -> None:
        _remember(host, [*remembered_texts(host.bench), path], then)

    host.ask(FilePicker("Your documents or memories: a folder or a file", folders=True), picked)


def review_texts(host: Host, then: Callable[[], object]) -> None:
    """`then` is called if they change."""
    paths = remembered_texts(host.bench)

    def chosen(place: int) -> None:
        if place == len(paths):
            add_texts(host, then)
            return
        text = f"{paths[place]}\nIts files stay as they are, and so do the fiches made from them."
        question = WaryQuestion("Stop using these texts?", text, {"s": "Stop using them"})
        others = [*paths[:place], *paths[place + 1 :]]
        host.ask(question, lambda _: _remember(host, others, then))

    labels = [f"{path.name}  ({path.parent})" for path in paths]
    host.choose(
        "The lexicon's texts · enter removes one", [*labels, "Add a folder or a file…"], chosen
    )


def _remember(host: Host, paths: Sequence[Path], then: Callable[[], object]) -> None:
    host.work("remember", lambda: remember_texts(host.bench, paths), lambda _: then(), hold=True)
