"""Fiches that a memory need not hold: Reifler's inferable compounds and Wall's internationals."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache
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

_ALIKE = 80
_MOST_TRIES = 16
_MOST_PARTS = 4
_MOST_HOMONYMS = 4

Parts = tuple[Heading, ...]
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

    def bones(text: str) -> str:
        return "".join(map(skeleton, text.replace("-", " ").split()))

    for heading in tracked(headings, "Looking for internationals", 2000):
        if lang in heading.terms and len(heading.terms) > 1:
            own, least = bones(heading.terms[lang][0]), 100.0
            for text in (text for texts in heading.terms.values() for text in texts):
                if (least := min(least, fuzz.ratio(own, bones(text)))) < _ALIKE:
                    break
            else:
                if len(own) > 3:
                    yield heading, least


class Inference:
    """Finds compounds whose every term follows from their constituents' fiches (Reifler 4)."""

    def __init__(self, headings: Sequence[Heading], lang: str, usable: TermsOf) -> None:
        self._lang = lang
        self._usable = usable
        self._stem = cache(stemmer(lang))
        self._simple: dict[str, list[Heading]] = defaultdict(list)
        for heading in headings:
            for text in heading.terms.get(lang, ()):
                if text.strip("-").isalpha():
                    self._simple[self._stem(text.strip("-").lower())].append(heading)
        self._runs = cache(self._find_runs)
        self._firsts = cache(self._find_firsts)

    def constituents(self, heading: Heading) -> Parts:
        """The fiches that this one follows from in all its languages, or none."""
        texts = heading.terms.get(self._lang, ())
        if len(heading.terms) < 2 or not texts or " " in texts[0] or len(texts[0]) > limits.WORD:
            return ()
        for parts in self._runs(texts[0].lower(), _MOST_PARTS):
            if len(parts) > 1 and all(part.id != heading.id for part in parts):
                # Headings are at hand but know no status, so fiches are read only to confirm.
                listed = self._follows(heading, parts, lambda part, lang: part.terms.get(lang, ()))
                if listed and self._follows(heading, parts, self._usable):
                    return parts
        return ()

    def _find_runs(self, word: str, most: int) -> list[Parts]:
        found: list[Parts] = [(heading,) for heading in self._entries(word)]
        for at in range(len(word) - 2, 1, -1) if most > 1 else ():
            if firsts := self._firsts(word[:at]):
                rests = self._runs(word[at:], most - 1)
                found += [(first, *rest) for first in firsts for rest in rests]
        return found[:_MOST_TRIES]

    def _entries(self, word: str) -> list[Heading]:
        return self._simple.get(self._stem(word), [])[:_MOST_HOMONYMS]

    def _find_firsts(self, form: str) -> list[Heading]:
        forms = bases(form.removesuffix("-") or "-", language(self._lang))
        found = {
            its.id: its for base, _, _ in forms if len(base) > 1 for its in self._entries(base)
        }
        return list(found.values())

    def _follows(self, heading: Heading, parts: Parts, terms_of: TermsOf) -> bool:
        return all(
            any(_made_of(text, lang, choice) for choice in islice(choices, _MOST_TRIES))
            for lang, texts in sorted(heading.terms.items(), key=lambda item: item[0] == self._lang)
            for text in texts
            for choices in [product(*(terms_of(part, lang) for part in parts))]
        )


def _made_of(text: str, lang: str, translations: Sequence[str]) -> bool:
    """Whether a term is these words in any order, with only grammar between them."""
    known = language(lang)
    glue = {*known.links, *known.final_endings.get("noun", ()), "e", "s", "es"}

    def content(phrase: str) -> list[str]:
        return [fold(word) for word in words(phrase) if word not in known.stop_words]

    rest = " ".join(content(text))
    for word in sorted((w for phrase in translations for w in content(phrase)), key=len)[::-1]:
        shorter = (word.removesuffix(ending) for ending in sorted(glue, key=len))
        found = next((form for form in (word, *shorter) if len(form) > 1 and form in rest), None)
        if found is None:
            return False
        rest = rest.replace(found, " ", 1)
    return glue.issuperset(rest.split()) and not re.search(r"\d", text)
