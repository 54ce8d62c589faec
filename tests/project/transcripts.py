"""The manual's `console` blocks: commands, with what each must print."""

import re
import shlex
from typing import NamedTuple

from tests.conftest import ROOT

_COMMAND = re.compile(r"^\$ fichier (.*?)(?:  # exits (\d))?\n((?:(?!\$ |```).*\n)*)", re.MULTILINE)


class Example(NamedTuple):
    arguments: list[str]
    code: int
    printed: str

    def check(self, code, printed):
        """All of the output counts, but for its spacing and what … stands for."""
        pieces = (" ".join(piece.split()) for piece in self.printed.split("…"))
        pattern = ".+".join(map(re.escape, pieces))
        assert re.fullmatch(pattern, " ".join(printed.split())), f"{self}\nprinted:\n{printed}"
        assert code == self.code, self


def examples_in(page):
    text = (ROOT / "docs" / page).read_text("utf-8")
    examples = [
        Example(shlex.split(command), int(code or 0), printed)
        for command, code, printed in _COMMAND.findall(text)
    ]
    assert len(examples) == text.count("\n$ ") > 0
    return examples
