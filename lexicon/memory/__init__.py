"""What a lexicon costs to store and to consult (Wall 1956, Reifler 1955)."""

from lexicon.memory.code import RUSSIAN, Code

__all__ = ["RUSSIAN", "Code"]
