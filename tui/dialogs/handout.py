"""Saving a lesson as a web page."""

from functools import partial
from pathlib import Path

from lexicon.text import WORD
from sessions.teaching.handout import write_handout
from sessions.teaching.lesson import Lesson
from tui.dialogs.exporting import ask_file_name
from tui.host import Host

_LONGEST_NAME = 60


def save_handout(host: Host, lesson: Lesson) -> None:
    """Ask for a file name, with the lesson's word as the proposal, and write the handout."""

    def write(path: Path) -> None:
        host.work(
            "handout",
            partial(write_handout, host.bench, path, lesson),
            lambda _: host.say(f"Saved as {path.absolute()}"),
        )

    name = "-".join(WORD.findall(lesson.dissection.word))[:_LONGEST_NAME] or "handout"
    ask_file_name(host, "Handout", "Save every step as one web page:", f"{name}.html", write)
