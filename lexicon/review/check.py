"""What a terminologist should look at in a lexicon."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from lexicon.fiche import Fiche
from lexicon.heading import Heading, languages_of
from lexicon.languages import language
from lexicon.review import clashes, gaps
from lexicon.review.doublettes import doublettes
from lexicon.review.finding import Fault, Finding, in_term, pair_reason
from lexicon.review.terms.checker import TermChecker, findings_apart, packed
from lexicon.support.apart import builders_for
from lexicon.support.progress import reported_as, side_by_side
from lexicon.text import term_key

#: From so many fiches on, other processes are worth starting.
_MANY = 15_000

#: Gives a definition, from a fiche's id and a language.
DefinitionOf = Callable[[str, str], str]


def overall_findings(
    headings: Sequence[Heading], shown: Sequence[str], *, style: bool
) -> Iterator[Finding]:
    """The findings that only the whole lexicon shows. `shown` are the languages in view."""
    if style:
        yield from gaps.subject_variants(headings)
        yield from gaps.missing_details(headings, shown)
    yield from gaps.missing_languages(headings, shown)


class Checked(NamedTuple):
    """The findings of a check: those of whole fiches, and those of single terms."""

    of_fiches: list[Finding]
    of_terms: list[Finding]


class Checker:
    """Learns from a whole lexicon, in its order of entry, and can then check any part of it."""

    def __init__(self, lexicon: Sequence[Heading], *, style: bool) -> None:
        self._lexicon = lexicon
        self._style = style
        self._of_terms: dict[str, TermChecker] = {}

    def whole(self, of_fiches: Callable[[], list[Finding]]) -> Checked:
        """Check the terms of every language, and run `of_fiches`.

        The terms of a large lexicon are checked in other processes, while `of_fiches` runs here.
        """
        lexicon = self._lexicon
        languages = languages_of(lexicon)
        builders = builders_for(len(languages)) if len(lexicon) >= _MANY else 0
        tasks = [of_fiches]
        if builders:
            data = packed(lexicon)
            # Compounding languages take twice as long, and would keep the others waiting.
            languages.sort(key=lambda lang: not language(lang).compounding)
            tasks += (partial(findings_apart, lang, data, style=self._style) for lang in languages)
        else:
            tasks += (partial(self.in_terms, lang, lexicon) for lang in languages)
        in_fiches, *by_language = side_by_side(tasks, builders + 1)
        return Checked(in_fiches, list(chain.from_iterable(by_language)))

    def has_learnt(self, lang: str) -> bool:
        """Whether it has learnt a language's terms. What another process learnt went with it."""
        return lang in self._of_terms

    def in_terms(self, lang: str, headings: Sequence[Heading]) -> list[Finding]:
        """The findings in those fiches' terms in one language."""
        checker = self._of_terms.setdefault(lang, TermChecker(lang, self._lexicon))
        return list(checker.findings(headings, style=self._style))


def fiche_findings(
    headings: Sequence[Heading], tagged: Sequence[Fiche], definition_of: DefinitionOf | None
) -> Iterator[Finding]:
    """The findings in and between whole fiches, which are given in their order of entry.

    `tagged` has those of them in which a term has a status or a part of speech. Definitions are
    checked only with `definition_of`.
    """
    yield from clashes.conflicts(headings)
    pairs = doublettes(headings)
    for pair in pairs:
        reason = pair_reason(pair.first, pair.second, pair.same, pair.common)
        ids = pair.first.id, pair.second.id
        yield Finding(Fault.DUPLICATE, ids, reason, pair.same[0], confidence=pair.confidence)
    yield from clashes.opposed_statuses(tagged)
    paired = {frozenset([pair.first.id, pair.second.id]) for pair in pairs}
    with reported_as("Comparing translations"):
        translated_twice = list(clashes.two_translations(headings, tagged, paired))
    yield from translated_twice
    if definition_of:
        yield from _defined_by_themselves(headings, definition_of)


def _defined_by_themselves(
    headings: Sequence[Heading], definition_of: DefinitionOf
) -> Iterator[Finding]:
    """A finding for each definition that only repeats one of its terms."""
    for heading in headings:
        for lang in sorted(trait.lang for trait in heading.traits if trait.name == "definition"):
            definition = term_key(definition_of(heading.id, lang)).rstrip(". ")
            for term in heading.terms.get(lang, ()):
                if term_key(term).rstrip(". ") == definition:
                    why = "its definition only repeats it"
                    yield in_term(Fault.SAME_AS_DEFINITION, heading, lang, term, why)
                    break
