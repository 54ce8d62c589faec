"""Checking all the terms of one language, here or in another process."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, chain, islice

import orjson

from lexicon.heading import Heading, heading_of, languages_of
from lexicon.languages import DEFAULT_LANGUAGES, language_name
from lexicon.review.finding import Fault, Finding, in_term
from lexicon.review.terms.house_style import HouseStyle
from lexicon.review.terms.misplaced import LanguageGuesser
from lexicon.review.terms.slips import mixed_scripts, stray_space
from lexicon.review.terms.spelling import Misspelling, Speller
from lexicon.review.terms.typing_errors import only_accents_differ
from lexicon.support.apart import built_apart
from lexicon.support.collector import paused_collector
from lexicon.support.progress import report, tracked
from lexicon.text import counted, fold, words

#: From this margin on, a misspelling is as good as certain.
_SURE_MARGIN = 5.0
#: The confidence of a misspelling runs from this up to 1, with its margin.
_EVEN_CHANCE = 0.5
#: So many places at which the lexicon has a correction are looked at.
_MOST_HOLDERS = 30
#: Translations are compared by their runs of so many letters.
_PIECE = 5


class TermChecker:
    """Learns spellings and style from a whole lexicon, and can then check any part of it."""

    def __init__(self, lang: str, lexicon: Sequence[Heading]) -> None:
        self._lang = lang
        self._lexicon = lexicon
        self._style: HouseStyle | None = None

    @cached_property
    def speller(self) -> Speller:
        """The speller, which knows all the lexicon's words in this language."""
        return Speller(self._lang, Counter(words("\n".join(self._all_terms()))))

    def findings(self, headings: Sequence[Heading], *, style: bool) -> Iterator[Finding]:
        """The findings in those fiches' terms. With `style`, departures from house style too."""
        lang = self._lang
        doing = f"Checking {language_name(lang)} terms"
        report(doing, 0)
        terms = [(heading, term) for heading in headings for term in heading.terms.get(lang, ())]
        words_of = {term: words(term) for _, term in terms}
        if style and not self._style:
            all_terms = self._all_terms()
            tokens = [words_of.get(term) or words(term) for term in all_terms]
            self._style = HouseStyle(lang, all_terms, tokens)
        used = set(chain.from_iterable(words_of.values()))
        suspects = set(filter(self.speller.suspects, tracked(used, doing)))
        for heading, term in terms:
            stray = stray_space(heading, lang, term)
            if stray:
                yield stray
            foreign = mixed_scripts(heading, lang, term)
            if not foreign:
                foreign = self._guesser.misplaced(heading, lang, term, words_of[term])
            if foreign:
                # Neither word lists nor habits can judge a term that is not in their language.
                yield foreign
                continue
            if not suspects.isdisjoint(words_of[term]):
                yield from dict.fromkeys(self.misspellings(heading, term))
            if style and self._style:
                yield from self._style.departures(heading, term)

    def misspellings(self, heading: Heading, term: str) -> Iterator[Finding]:
        """A finding for each misspelt word, unless the translations speak against the slip."""
        lang = self._lang
        translations = self._translations(heading)
        for slip in self.speller.misspellings(term, translations):
            if translations and slip.uses and self._means_something_else(slip, translations):
                continue
            why = f"{slip.wrong} may be a slip for {slip.right}"
            if slip.uses:
                why += f", which the lexicon has {counted(slip.uses, 'time')}"
            sureness = min(slip.margin / _SURE_MARGIN, 1)
            confidence = round(_EVEN_CHANCE + (1 - _EVEN_CHANCE) * sureness, 2)
            correction = {"wrong": slip.wrong, "right": slip.right}
            yield in_term(
                Fault.TYPING_ERROR, heading, lang, term, why, confidence=confidence, **correction
            )

    def _means_something_else(self, slip: Misspelling, translations: list[str]) -> bool:
        """Whether no fiche that has the correction is translated anything like this one."""
        if only_accents_differ(slip.wrong.lower(), slip.right.lower()):
            return False
        holders = self._holders(slip.right.lower())
        of_holders = _pieces([text for holder in holders for text in self._translations(holder)])
        return bool(of_holders) and of_holders.isdisjoint(_pieces(translations))

    def _translations(self, heading: Heading) -> list[str]:
        return [
            text for lang, texts in heading.terms.items() if lang != self._lang for text in texts
        ]

    def _holders(self, word: str) -> Iterator[Heading]:
        """Some of the fiches that have a word."""
        text, ends = self._lines
        for match in islice(re.finditer(re.escape(word), text), _MOST_HOLDERS):
            holder = self._lexicon[bisect_right(ends, match.start())]
            if word in holder.words(self._lang):
                yield holder

    @cached_property
    def _lines(self) -> tuple[str, list[int]]:
        """All terms as one text, searched in a millisecond, and where each fiche's terms end."""
        lines = [" ".join([*h.terms.get(self._lang, ()), ""]).lower() for h in self._lexicon]
        return "".join(lines), list(accumulate(map(len, lines)))

    @cached_property
    def _guesser(self) -> LanguageGuesser:
        return LanguageGuesser([*dict.fromkeys([*languages_of(self._lexicon), *DEFAULT_LANGUAGES])])

    def _all_terms(self) -> list[str]:
        return [term for heading in self._lexicon for term in heading.terms.get(self._lang, ())]


def _pieces(texts: Sequence[str]) -> set[str]:
    """Runs of letters, long enough to show a word in another form or inside a compound."""
    found = words(fold(" ".join(texts)))
    return {word[at : at + _PIECE] for word in found for at in range(len(word) - _PIECE + 1)}


def packed(headings: Sequence[Heading]) -> bytes:
    """What `findings_apart` needs of a lexicon."""
    return orjson.dumps([[heading.id, heading.terms] for heading in headings])


def findings_apart(lang: str, lexicon: bytes, *, style: bool) -> list[Finding]:
    """What a new checker finds in a whole `packed` lexicon, worked out in another process."""
    answer = built_apart(build_findings, lang, "style" if style else "", data=lexicon)
    findings = []
    for fields in orjson.loads(answer):
        fields.update(kind=Fault(fields["kind"]), ids=tuple(fields["ids"]))
        findings.append(Finding(**fields))
    return findings


def build_findings(lang: str, style: str, lexicon: bytes) -> bytes:
    """The other process's side of `findings_apart`. It answers in JSON."""
    with paused_collector():
        _, _, *blank = heading_of({"id": "", "languages": {}})
        headings = [Heading._make([key, terms, *blank]) for key, terms in orjson.loads(lexicon)]
        found = TermChecker(lang, headings).findings(headings, style=bool(style))
        return orjson.dumps(list(found))
