"""What the user of the application waits for, beside a bare Textual input in the same run.

    python -m benchmarks.application [SIZE…]

The lexicon is opened twice: with no index, and with the indexes that the first run has left.
"""

import sys
import time
from pathlib import Path

from benchmarks.common import FICHIER, made_up_lexicon, scratch
from benchmarks.terminal import Terminal, Typing

BARE = """
from textual.app import App
from textual.widgets import Input
class Bare(App):
    def compose(self):
        yield Input(placeholder="Search")
Bare().run()
"""
SEARCHED = ["restaurations", "gebouwen", "installations"]
ENTERED = ["digues submersibles", "Hochwasserschutzanlage", "argini sommergibili"]
NEW_FICHE, ESCAPE, TAB, PAGE_DOWN = "\x0e", "\x1b", "\t", "\x1b[6~"


def bare_input() -> Typing:
    with Terminal([sys.executable, "-c", BARE]) as terminal:
        terminal.until("Search")
        print(f"bare input: ready in {time.perf_counter() - terminal.launched:.2f} s")
        terminal.settle()
        typing = terminal.typed([" ".join(ENTERED)])
    print(f"bare input: shown in {typing.shown:.1f} ms, processor {typing.processor:.1f} ms")
    return typing


def compared(typing: Typing, bare: Typing) -> str:
    return (
        f"shown in {typing.shown:.1f} ms ({typing.shown / bare.shown:.1f}×), "
        f"processor {typing.processor:.1f} ms ({typing.processor / bare.processor:.1f}×)"
    )


def first_answer(terminal: Terminal, size: int) -> float:
    """A word is typed as soon as there is a screen. The count says `… of SIZE` once it is found."""
    terminal.until("Fichier")
    terminal.send("pont")
    terminal.until(f" of {size:,}")
    return time.perf_counter() - terminal.launched


def session(path: Path, size: int, bare: Typing, name: str) -> None:
    with Terminal([*FICHIER, "-l", path]) as terminal:
        print(f"{name}: first search answered in {first_answer(terminal, size):.2f} s")
        print(f"{name}: busy for {terminal.busy_share(5):.0%} of the next 5 s")
        terminal.send(PAGE_DOWN * 20)
        for word in SEARCHED:
            terminal.send(ESCAPE)
            terminal.settle()
            print(f"{name}: searching for {word}, {compared(terminal.typed([word]), bare)}")
            terminal.settle()
        print(f"{name}: {terminal.megabytes():.0f} MB after browsing and searching")
        terminal.send(NEW_FICHE)
        terminal.settle()
        print(f"{name}: editor, {compared(terminal.typed(ENTERED, TAB), bare)}", flush=True)
        terminal.settle()


def first_use_of_german(folder: Path, bare: Typing) -> None:
    """With an empty cache: from opening the editor until a compound's parts show."""
    command = [*FICHIER, "-l", made_up_lexicon(folder, 10)]
    with Terminal(command, FICHIER_CACHE=str(folder / "empty")) as terminal:
        terminal.until("10 fiches")
        began = time.perf_counter()
        terminal.send(NEW_FICHE + TAB)
        terminal.until("New fiche")
        typing = terminal.typed([ENTERED[1]])
        terminal.until("parts")
        waited = time.perf_counter() - began
    print(f"first use of German: {waited:.1f} s; meanwhile {compared(typing, bare)}")


def main() -> None:
    bare = bare_input()
    with scratch() as folder:
        first_use_of_german(folder, bare)
        for size in map(int, sys.argv[1:] or ["100000"]):
            path = made_up_lexicon(folder, size)
            for run in ("first run", "later run"):
                session(path, size, bare, f"{size:,}, {run}")
                for draft in folder.glob("*/draft.json"):
                    draft.unlink()


if __name__ == "__main__":
    main()
