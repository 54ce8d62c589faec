"""One piece of text and its translations, whatever file it came from."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from lexicon.languages import Tag
from lexicon.languages.names import file_language

#: For a translation whose language the file does not name.
UNNAMED = Tag("")


class TranslationUnit(NamedTuple):
    """A text in each of its languages. A translation that has not been made is empty.

    `name` is its id in the file, or else its number. `where` is for a person: line 12. `original`
    is the language that was translated from, if the file tells.
    """

    name: str
    where: str
    texts: Mapping[Tag, str]
    original: Tag | None


@lru_cache(maxsize=256)
def tag_in_file(name: str | None) -> Tag:
    """The language that a file means by a code or a name, or else `UNNAMED`."""
    found = file_language(name.strip()) if name else None
    return Tag(*found) if found else UNNAMED
