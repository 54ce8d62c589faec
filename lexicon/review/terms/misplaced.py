"""Terms that stand in the column of another language."""

from collections.abc import Sequence
from typing import NamedTuple

from lexicon.general.frequency import frequency, has_frequencies, zipf, zipfs
from lexicon.general.vocabulary import vocabulary
from lexicon.heading import Heading
from lexicon.languages import language, language_name
from lexicon.review.finding import Fault, Finding, in_term
from lexicon.review.terms.forms import grammar
from lexicon.text import WORD, words

#: On the Zipf scale: by how much the words must be commoner elsewhere, each and on average.
_EACH_LEADS = 0.5
_LEAD = 1.3
_CLEAR_LEAD = 2.3
#: A term is at home if all its words are so common in its language.
_AT_HOME = 3.8


class _Leader(NamedTuple):
    lang: str = ""
    lead: float = 0.0


_AT_ITS_PLACE = _Leader()


class LanguageGuesser:
    def __init__(self, languages: Sequence[str]) -> None:
        self._languages = [lang for lang in languages if has_frequencies(lang)]
        #: Words that are not much commoner in any other language. One of them clears a term.
        self._at_home: dict[str, set[str]] = {lang: set() for lang in self._languages}

    def misplaced(
        self, heading: Heading, lang: str, term: str, tokens: list[str]
    ) -> Finding | None:
        """`tokens` are the term's words."""
        other, lead = self._leader(tokens, lang)
        if lead < _LEAD or term.isupper() or _is_name(term, other):
            return None
        theirs = heading.terms.get(other, ())
        is_unknown = not any(vocabulary(lang).entry(word).lemma for word in tokens)
        is_swapped = bool(theirs) and self._leader(words(theirs[0]), other).lang == lang
        # Loans and false friends are legion, so a short term needs a second sign.
        can_move = term not in theirs and (is_swapped or (is_unknown and not theirs))
        if not (len(tokens) > 2 or can_move or (lead > _CLEAR_LEAD and is_unknown)):
            return None
        return in_term(
            Fault.WRONG_LANGUAGE,
            heading,
            lang,
            term,
            f"it looks {language_name(other)}",
            confidence=0.9 if is_swapped or len(tokens) > 3 else 0.55,
            belongs_in=other if can_move or not theirs else "",
        )

    def _leader(self, tokens: list[str], lang: str) -> _Leader:
        """The language in which every word is commoner."""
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
        return max(leads, key=lambda leader: leader.lead)

    def _gains_of(self, word: str, lang: str) -> dict[str, float]:
        scales = zipfs(word, self._languages)
        here = max(scales[self._languages.index(lang)], 1)
        gains = zip(self._languages, (scale - here for scale in scales), strict=True)
        return {other: gain for other, gain in gains if gain > _EACH_LEADS}


def _is_name(term: str, lang: str) -> bool:
    """Places and organisations keep their own names in any language. `lang` is the name's."""
    capitalised = [word for word in WORD.findall(term) if word.istitle()]
    if not term[0].isupper():
        return False
    if len(capitalised) > 1 and not language(lang).capitalises_nouns:
        return True
    return not all(map(grammar(lang).is_common_word, capitalised))
