"""Whether a word reads as a compound of sound words.

Dissection finds the best seam, and takes a millisecond. A speller asks only whether there is any,
of tens of thousands of words.
"""

from collections.abc import Container

from lexicon.general.vocabulary import vocabulary
from lexicon.languages import language

SHORTEST_PART = 3
#: On the Zipf scale. A word of the dictionary must be so common to count as a constituent.
SOLID = 2.0
#: The same, for one of three letters.
_SOLID_IF_SHORT = 3.8
#: The same, for a word that has no lemma.
_SOLID_WITHOUT_LEMMA = 3.0
#: A word of the dictionary that is so long is not met inside another by chance, however rare.
_LONG_PART = 7
#: A reading of this strength leaves no doubt, and no better one is looked for.
_PLAIN = 3.0


class Constituents:
    """Tells how strongly words read as constituents. `used` has the lexicon's own words.

    A strength is a frequency on the Zipf scale, or 0.
    """

    def __init__(self, lang: str, used: Container[str]) -> None:
        self._language = language(lang)
        self._vocabulary = vocabulary(lang)
        self._links = ("", *self._language.links)
        self._used = used
        self._strengths: dict[str, float] = {}
        self._first_strengths: dict[str, float] = {}

    def as_compound(self, word: str) -> float:
        """The strength of the rarest constituent in the best reading, or in a plain one."""
        if not self._language.compounding:
            return 0.0
        word = word.casefold()
        last_seam = len(word) - SHORTEST_PART
        readings = []
        # The longest beginning comes first, as it is the likeliest to be a constituent.
        for start in reversed(self._vocabulary.beginnings(word[:last_seam])):
            if len(start) < SHORTEST_PART:
                continue
            for link in self._links:
                at = len(start) + len(link)
                if at <= last_seam and word.startswith(link, len(start)):
                    strength = self.strength(word[at:])
                    if strength:
                        strength = min(strength, self.as_first(word[:at]))
                    if strength >= _PLAIN:
                        return strength
                    readings.append((strength, at))
        best, _ = max(readings, default=(0.0, 0))
        if best:
            return best
        # Most compounds have two constituents, and the search for more is far longer.
        longer = []
        for seam in {at for _, at in readings}:
            first = self.as_first(word[:seam])
            if first:
                longer.append(min(first, self.as_compound(word[seam:])))
        return max(longer, default=0.0)

    def has_seam(self, word: str) -> bool:
        """Whether a word parts into two sound constituents.

        The first need not be listed as it stands, as it must be for `as_compound`.
        """
        seams = range(SHORTEST_PART, len(word) - SHORTEST_PART + 1)
        return any(self.strength(word[at:]) and self.as_first(word[:at]) for at in seams)

    def as_first(self, form: str) -> float:
        """The strength of a first constituent, which may have gained a link or lost an ending."""
        if form not in self._first_strengths:
            known = self._language
            bases = [form.removesuffix(link) for link in known.links if form.endswith(link)]
            bases += (form + ending for ending in known.dropped)
            strength = self.strength(form) or max(map(self.strength, bases), default=0.0)
            self._first_strengths[form] = strength
        return self._first_strengths[form]

    def strength(self, word: str) -> float:
        """The strength of a word as it stands. It is 0 if the word is too rare or too short."""
        if word not in self._strengths:
            self._strengths[word] = self._strength(word)
        return self._strengths[word]

    def _strength(self, word: str) -> float:
        listed, has_lemma = self._vocabulary.listing(word)
        if len(word) <= SHORTEST_PART:
            is_solid = len(word) == SHORTEST_PART and has_lemma and listed >= _SOLID_IF_SHORT
            return listed if is_solid else 0.0
        if has_lemma and (len(word) >= _LONG_PART or word in self._used):
            return max(listed, SOLID)
        return listed if listed >= (SOLID if has_lemma else _SOLID_WITHOUT_LEMMA) else 0.0
