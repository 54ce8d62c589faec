"""One way to read some letters of a text."""

from typing import NamedTuple

from lexicon.analysis.inflection import Bases
from lexicon.analysis.markup import Span


class WordForm(NamedTuple):
    """Letters that may be a term's word. `apart` is the rest of it, if that stands elsewhere.

    It is `guessed` if it ends at a seam that the splitter does not see.
    """

    start: int
    end: int
    bases: Bases
    apart: Span | None = None
    guessed: bool = False

    def moved(self, offset: int) -> "WordForm":
        """The form, so many characters further on. What stands `apart` is not moved."""
        if not offset:
            return self
        return WordForm(
            self.start + offset, self.end + offset, self.bases, self.apart, self.guessed
        )
