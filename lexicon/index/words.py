"""The address table of one language, fed with fiches."""

from lexicon.address.scheme import Scheme
from lexicon.address.table import LiveTable
from lexicon.heading import Heading
from lexicon.text import words


class Words:
    def __init__(
        self, headings: list[Heading], lang: str, scheme: Scheme, dropped: set[str]
    ) -> None:
        self._lang = lang
        text = "\n".join(text for heading in headings for text in heading.terms.get(lang, ()))
        self.table = LiveTable(words(text), scheme, dropped=dropped)

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and self.table.count(word) > 0

    def add(self, heading: Heading) -> None:
        for word in heading.words(self._lang):
            self.table.add(word)

    def remove(self, heading: Heading) -> None:
        for word in heading.words(self._lang):
            self.table.remove(word)
