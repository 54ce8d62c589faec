"""Fiches that a memory need not hold: Reifler's inferable compounds and Wall's internationals."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import islice, product

from rapidfuzz import fuzz

from lexicon import limits
from lexicon.dissect.spelling import bases
from lexicon.fiche import Fiche
from lexicon.general.international import skeleton
from lexicon.general.stems import stemmer
from lexicon.heading import Heading
from lexicon.languages import language
from lexicon.support.progress import tracked
from lexicon.text import fold, words

#: In per cent. All the terms of an international have skeletons that are so alike.
_ALIKE = 80
_SHORTEST_SKELETON = 4
#: So many ways to build a word are tried, and so many choices among its constituents' synonyms.
_MOST_TRIES = 16
_MOST_PARTS = 4
_SHORTEST_PART = 2
#: So many of the fiches that have a constituent as their term are tried.
_MOST_HOMONYMS = 4

#: The fiches of a compound's constituents, in order.
Parts = tuple[Heading, ...]
#: Gives a fiche's terms in a language.
TermsOf = Callable[[Heading, str], Sequence[str]]


def holds_only_terms(fiche: Fiche) -> bool:
    """Whether retiring it would lose no definition, context, note or warning."""
    sections = fiche.languages.values()
    details = (
        term.context or term.note or term.extra or term.status == "deprecated"
        for _, term in fiche.all_terms()
    )
    described = any(section.definition or section.extra for section in sections)
    annotated = fiche.note or fiche.extra or fiche.conflicts or fiche.links
    return not (annotated or described or any(details))


def internationals(headings: Sequence[Heading], lang: str) -> Iterator[tuple[Heading, float]]:
    """Fiches whose terms are all spelt nearly alike, with the likeness of the least alike."""
    of_word = cache(skeleton)

    def bones(text: str) -> str:
        return "".join(map(of_word, text.replace("-", " ").split()))

    for heading in tracked(headings, "Looking for internationals", every=2000):
        if lang in heading.terms and len(heading.terms) > 1:
            model = bones(heading.terms[lang][0])
            least = 100.0
            for text in (text for texts in heading.terms.values() for text in texts):
                least = min(least, fuzz.ratio(model, bones(text)))
                if least < _ALIKE:
                    break
            else:
                if len(model) >= _SHORTEST_SKELETON:
                    yield heading, least


class Inference:
    """Finds compounds whose every term follows from their constituents' fiches (Reifler 4)."""

    def __init__(self, headings: Sequence[Heading], lang: str, usable: TermsOf) -> None:
        self._lang = lang
        self._usable = usable
        self._stem = stemmer(lang)
        self._simple: dict[str, list[Heading]] = defaultdict(list)
        for heading in headings:
            for text in heading.terms.get(lang, ()):
                if text.strip("-").isalpha():
                    self._simple[self._stem(text.strip("-").lower())].append(heading)
        # Caches around methods would make a cycle, which only the collector's walk could free.
        self._known_runs: dict[tuple[str, int], tuple[Parts, ...]] = {}
        self._known_firsts: dict[str, Parts] = {}

    def constituents(self, heading: Heading) -> Parts:
        """The fiches that this one follows from in all its languages, or none."""
        texts = heading.terms.get(self._lang, ())
        if len(heading.terms) < 2 or not texts or " " in texts[0] or len(texts[0]) > limits.WORD:
            return ()
        other = next(lang for lang in heading.terms if lang != self._lang)
        for parts in self._runs(texts[0].lower(), _MOST_PARTS):
            # The ways to build a word multiply with the lexicon, so most must fail cheaply.
            if len(parts) < 2 or not _may_hold(heading, parts[0], other):
                continue
            if all(part.id != heading.id for part in parts):
                # Headings are at hand but know no status, so fiches are read only to confirm.
                listed = self._follows(heading, parts, _listed_terms)
                if listed and self._follows(heading, parts, self._usable):
                    return parts
        return ()

    def _runs(self, word: str, most: int) -> tuple[Parts, ...]:
        """The ways to make a word from the terms of at most so many fiches."""
        runs = self._known_runs.get((word, most))
        if runs is None:
            runs = self._known_runs[word, most] = self._find_runs(word, most)
        return runs

    def _firsts(self, form: str) -> Parts:
        """The fiches whose term may have this form as a first constituent."""
        firsts = self._known_firsts.get(form)
        if firsts is None:
            firsts = self._known_firsts[form] = self._find_firsts(form)
        return firsts

    def _find_runs(self, word: str, most: int) -> tuple[Parts, ...]:
        found: list[Parts] = [(heading,) for heading in self._entries(word)]
        if most > 1:
            for at in range(len(word) - _SHORTEST_PART, _SHORTEST_PART - 1, -1):
                firsts = self._firsts(word[:at])
                if firsts:
                    rests = self._runs(word[at:], most - 1)
                    found += [(first, *rest) for first in firsts for rest in rests]
        return tuple(found[:_MOST_TRIES])

    def _entries(self, word: str) -> list[Heading]:
        return self._simple.get(self._stem(word), [])[:_MOST_HOMONYMS]

    def _find_firsts(self, form: str) -> Parts:
        forms = bases(form.removesuffix("-") or "-", language(self._lang))
        found: dict[str, Heading] = {}
        for base, _, _ in forms:
            if len(base) >= _SHORTEST_PART:
                for heading in self._entries(base):
                    found[heading.id] = heading
        return tuple(found.values())

    def _follows(self, heading: Heading, parts: Parts, terms_of: TermsOf) -> bool:
        """Whether every term of the fiche, in every language, is made of the parts' terms."""
        translations_first = sorted(heading.terms, key=lambda lang: lang == self._lang)
        for lang in translations_first:
            for text in heading.terms[lang]:
                choices = product(*(terms_of(part, lang) for part in parts))
                if not any(_made_of(text, lang, choice) for choice in islice(choices, _MOST_TRIES)):
                    return False
        return True


def _listed_terms(heading: Heading, lang: str) -> Sequence[str]:
    return heading.terms.get(lang, ())


def _may_hold(whole: Heading, part: Heading, lang: str) -> bool:
    """Whether each term of the whole has, in some term of the part, the start of every word."""
    longest_glue = len(_glue(lang)[-1])
    for text in whole.terms[lang]:
        content = " ".join(_content(text, lang))
        if not any(
            all(
                word[: max(_SHORTEST_PART, len(word) - longest_glue)] in content
                for word in _content(term, lang)
            )
            for term in part.terms.get(lang, ())
        ):
            return False
    return True


def _made_of(text: str, lang: str, translations: Sequence[str]) -> bool:
    """Whether a term is these words in any order, with only grammar between them."""
    glue = _glue(lang)
    rest = " ".join(_content(text, lang))
    wanted = [word for phrase in translations for word in _content(phrase, lang)]
    for word in sorted(wanted, key=len)[::-1]:
        shorter = [word.removesuffix(ending) for ending in glue if word.endswith(ending)]
        forms = (word, *shorter)
        found = next((form for form in forms if len(form) >= _SHORTEST_PART and form in rest), None)
        if found is None:
            return False
        rest = rest.replace(found, " ", 1)
    return all(left in glue for left in rest.split()) and not re.search(r"\d", text)


@cache
def _glue(lang: str) -> list[str]:
    """The links and endings that may stand between words, the shortest first."""
    known = language(lang)
    return sorted({*known.links, *known.final_endings.get("noun", ()), "e", "s", "es"}, key=len)


@lru_cache(maxsize=2**10)
def _content(phrase: str, lang: str) -> list[str]:
    """A phrase's words, folded and without stop words.

    It is cached, because a larger lexicon has more ways to build a compound from the same terms.
    """
    stop_words = language(lang).stop_words
    return [fold(word) for word in words(phrase) if word not in stop_words]
