"""Terms that stand in the column of another language."""

from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

from lexicon.general.frequency import frequency, has_frequencies, zipf, zipfs
from lexicon.general.vocabulary import vocabulary
from lexicon.heading import Heading
from lexicon.languages import language, language_name
from lexicon.review.finding import Fault, Finding, in_term
from lexicon.review.terms.forms import grammar
from lexicon.text import WORD, words

# Frequencies and leads are on the Zipf scale.
#: By how much each word must be commoner in another language.
_EACH_LEADS = 0.5
#: By how much the words must be so on average.
_LEAD = 1.3
#: With more than this lead, it is enough that the term's language does not know its words.
_CLEAR_LEAD = 2.3
#: A word that is rarer in the term's language, or unlisted, counts as so rare.
_RAREST = 1
#: A term is at home if all its words are so common in its language.
_AT_HOME = 3.8
#: In words. A term that is so short needs a second sign, and one that is so long is sure.
_SHORT_TERM = 2
_LONG_TERM = 4
# Confidences.
_SURE = 0.9
_DOUBTFUL = 0.55


class _Leader(NamedTuple):
    """Another language, and how much commoner a term's words are in it, on average."""

    lang: str = ""
    lead: float = 0.0


#: For a term whose words are commoner in no other language.
_AT_ITS_PLACE = _Leader()


class LanguageGuesser:
    """Tells by word frequencies whether a term is in another of these languages than its own."""

    def __init__(self, languages: Sequence[str]) -> None:
        self._languages = [lang for lang in languages if has_frequencies(lang)]
        #: Words that are not much commoner in any other language. One of them clears a term.
        self._at_home: dict[str, set[str]] = {lang: set() for lang in self._languages}

    def misplaced(
        self, heading: Heading, lang: str, term: str, tokens: list[str]
    ) -> Finding | None:
        """A finding, if the term looks like one of another language. `tokens` are its words."""
        other, lead = self._leader(tokens, lang)
        if lead < _LEAD or term.isupper() or _is_name(term, other):
            return None
        terms_there = heading.terms.get(other, ())
        is_unknown = not any(vocabulary(lang).entry(word).lemma for word in tokens)
        is_swapped = bool(terms_there) and self._leader(words(terms_there[0]), other).lang == lang
        # Loans and false friends are legion, so a short term needs a second sign.
        can_move = term not in terms_there and (is_swapped or (is_unknown and not terms_there))
        if not (len(tokens) > _SHORT_TERM or can_move or (lead > _CLEAR_LEAD and is_unknown)):
            return None
        return in_term(
            Fault.WRONG_LANGUAGE,
            heading,
            lang,
            term,
            f"it looks {language_name(other)}",
            confidence=_SURE if is_swapped or len(tokens) >= _LONG_TERM else _DOUBTFUL,
            belongs_in=other if can_move or not terms_there else "",
        )

    def _leader(self, tokens: list[str], lang: str) -> _Leader:
        """The language furthest ahead, of those in which every word is commoner than in `lang`."""
        if lang not in self._at_home or not self._at_home[lang].isdisjoint(tokens):
            return _AT_ITS_PLACE
        gains = []
        for word in tokens:
            if len(word) > 1:
                gains.append(self._gains_of(word, lang))
                if not gains[-1]:
                    self._at_home[lang].add(word)
                    return _AT_ITS_PLACE
        others = [other for other in self._languages if gains and all(other in g for g in gains)]
        if not others or all(zipf(frequency(word, lang)) >= _AT_HOME for word in tokens):
            return _AT_ITS_PLACE
        leads = (_Leader(other, sum(g[other] for g in gains) / len(gains)) for other in others)
        return max(leads, key=attrgetter("lead"))

    def _gains_of(self, word: str, lang: str) -> dict[str, float]:
        """The languages in which a word is clearly commoner than in `lang`, and by how much."""
        scales = zipfs(word, self._languages)
        here = max(scales[self._languages.index(lang)], _RAREST)
        gains = zip(self._languages, (scale - here for scale in scales), strict=True)
        return {other: gain for other, gain in gains if gain > _EACH_LEADS}


def _is_name(term: str, lang: str) -> bool:
    """Whether a term is a name in `lang`. Places and organisations keep theirs in any language."""
    capitalised = [word for word in WORD.findall(term) if word.istitle()]
    if not term[0].isupper():
        return False
    if len(capitalised) > 1 and not language(lang).capitalises_nouns:
        return True
    return not all(map(grammar(lang).is_common_word, capitalised))
