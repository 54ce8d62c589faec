"""Fiches that contradict each other, or themselves."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from lexicon.fiche import Fiche
from lexicon.heading import Heading, languages_of
from lexicon.review.finding import Fault, Finding, quoted
from lexicon.support.progress import tracked
from lexicon.text import shortened, term_key

#: In characters: a message shows so much of a subject.
_SUBJECT_SHOWN = 40


def conflicts(headings: Sequence[Heading]) -> Iterator[Finding]:
    """A finding for each fiche that was changed in two ways, and still awaits a choice."""
    for heading in headings:
        if heading.conflicted:
            message = f"{quoted(heading.title(''))} was changed in two ways; choose one on its card"
            yield Finding(Fault.CONFLICT, (heading.id,), message)


def opposed_statuses(fiches: Sequence[Fiche]) -> Iterator[Finding]:
    """A finding for each term that is preferred in one place and deprecated in another."""
    holders: dict[tuple[str, str, str], list[Fiche]] = defaultdict(list)
    for fiche in fiches:
        for lang, term in fiche.all_terms():
            holders[lang, term.text.lower(), term.status].append(fiche)
    for (lang, text, status), against in holders.items():
        if status != "deprecated":
            continue
        favouring = holders.get((lang, text, "preferred"))
        if favouring:
            ids = tuple(dict.fromkeys(fiche.id for fiche in favouring + against))
            message = f"{quoted(text)} ({lang}) is both preferred and deprecated"
            yield Finding(Fault.PREFERRED_AND_DEPRECATED, ids, message, lang, text)


def two_translations(
    headings: Sequence[Heading], fiches: Sequence[Fiche], paired: Collection[frozenset[str]]
) -> Iterator[Finding]:
    """A finding for each term that is translated in two ways within a subject.

    The `paired` ids are left out, since they are reported already.
    """
    parts_of_speech = {
        (fiche.id, lang, term.text.lower()): term.pos
        for fiche in fiches
        for lang, term in fiche.all_terms()
    }
    seen = set(paired)
    for subject, lang, text, group in _sharing_a_term(headings):
        ids = tuple(heading.id for heading in group)
        stated = {parts_of_speech.get((fiche_id, lang, text), "") for fiche_id in ids} - {""}
        are_homographs = len(stated) == len(ids)
        if frozenset(ids) in seen or are_homographs:
            continue
        ways = _two_ways(group)
        if ways:
            seen.add(frozenset(ids))
            within = f" within {shortened(subject, _SUBJECT_SHOWN)}" if subject else ""
            message = f"{quoted(text)} ({lang}) is {ways}{within}"
            yield Finding(Fault.TWO_TRANSLATIONS, ids, message, lang)


def _sharing_a_term(headings: Sequence[Heading]) -> Iterator[tuple[str, str, str, list[Heading]]]:
    """Each subject, language and term that several fiches have, with those fiches."""
    languages = languages_of(headings)
    for lang in tracked(languages, "Comparing translations", every=1):
        holders: dict[str, list[Heading]] = defaultdict(list)
        for heading in headings:
            for text in heading.terms.get(lang, ()):
                holders[text.lower()].append(heading)
        for text, everywhere in holders.items():
            if len(everywhere) > 1:
                by_subject: dict[str, dict[str, Heading]] = defaultdict(dict)
                for heading in everywhere:
                    for subject in heading.subjects or ("",):
                        by_subject[subject][heading.id] = heading
                for subject, group in by_subject.items():
                    if len(group) > 1:
                        yield subject, lang, text, list(group.values())


def _two_ways(group: Sequence[Heading]) -> str:
    """How the first fiche and another differ in some language, for a message, or nothing."""
    first, *others = group
    for other in others:
        for lang, texts in first.terms.items():
            other_texts = other.terms.get(lang)
            if other_texts and set(map(term_key, texts)).isdisjoint(map(term_key, other_texts)):
                return f"{quoted(first.title(lang))} and {quoted(other.title(lang))} in {lang}"
    return ""
