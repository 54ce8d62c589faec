"""What a terminologist should look at in a lexicon."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lexicon.fiche import Fiche
from lexicon.heading import Heading
from lexicon.languages import DEFAULT_LANGUAGES, language_name
from lexicon.review.duplicates import Duplicate, duplicates
from lexicon.review.slips import LanguageGuesser, Speller, mixed_scripts, stray_space
from lexicon.support.progress import tracked
from lexicon.text import shortened, term_key, words


@dataclass(frozen=True)
class Finding:
    kind: str
    ids: tuple[str, ...]
    message: str


def findings(
    headings: Sequence[Heading], fiches: Sequence[Fiche], shown: Sequence[str]
) -> Iterator[Finding]:
    """`fiches` need only hold those in which a term has a status or a part of speech."""
    used = Counter(lang for heading in headings for lang in heading.terms)
    yield from _conflicts(headings)
    pairs = duplicates(headings)
    for pair in pairs:
        yield Finding("duplicate", (pair.first.id, pair.second.id), duplicate_reason(pair))
    yield from _statuses(fiches)
    yield from _two_translations(
        headings, fiches, {frozenset([p.first.id, p.second.id]) for p in pairs}
    )
    yield from _slips(headings, list(used))
    # A language that hardly any fiche has is not being worked in.
    expected = [lang for lang in shown if 10 * used[lang] >= len(headings)]
    for heading in headings:
        if missing := [lang for lang in expected if lang not in heading.terms]:
            message = f"{_quoted(heading.title(''))} has no term in {', '.join(missing)}"
            yield Finding("missing-language", (heading.id,), message)


def duplicate_reason(pair: Duplicate) -> str:
    lang = pair.same[0]
    titles = dict.fromkeys(_quoted(heading.title(lang)) for heading in (pair.first, pair.second))
    reason = f"{' and '.join(titles)}: two fiches with the same terms in {', '.join(pair.same)}"
    others = [lang for lang in pair.common if lang not in pair.same]
    return reason + f", though not in {', '.join(others)}" * bool(others)


def _conflicts(headings: Sequence[Heading]) -> Iterator[Finding]:
    for heading in headings:
        if heading.conflicted:
            message = (
                f"{_quoted(heading.title(''))} was changed in two ways; choose one on its card"
            )
            yield Finding("conflict", (heading.id,), message)


def _statuses(fiches: Sequence[Fiche]) -> Iterator[Finding]:
    holders: dict[tuple[str, str, str], list[Fiche]] = defaultdict(list)
    for fiche in fiches:
        for lang, term in fiche.all_terms():
            holders[lang, term.text.lower(), term.status].append(fiche)
    for (lang, text, status), against in holders.items():
        if status == "deprecated" and (favouring := holders.get((lang, text, "preferred"))):
            ids = tuple(dict.fromkeys(fiche.id for fiche in favouring + against))
            message = f"{_quoted(text)} ({lang}) is both preferred and deprecated"
            yield Finding("preferred-and-deprecated", ids, message)


def _two_translations(
    headings: Sequence[Heading], fiches: Sequence[Fiche], seen: set[frozenset[str]]
) -> Iterator[Finding]:
    tags = {
        (f.id, lang, term.text.lower()): term.pos for f in fiches for lang, term in f.all_terms()
    }
    groups: dict[tuple[str, str, str], dict[str, Heading]] = defaultdict(dict)
    for heading in tracked(headings, "Comparing translations", 5000):
        for lang, texts in heading.terms.items():
            for text in texts:
                for subject in heading.subjects or ("",):
                    groups[subject, lang, text.lower()][heading.id] = heading
    for (subject, lang, text), group in groups.items():
        if len(group) > 1 and frozenset(group) not in seen:
            if len({tags.get((key, lang, text), "") for key in group} - {""}) == len(group):
                # Homographs, each under its own part of speech.
                continue
            first, *others = group.values()
            ways = (
                (target, first.title(target), other.title(target))
                for other in others
                for target, texts in first.terms.items()
                if target in other.terms
                and {*map(term_key, texts)}.isdisjoint(map(term_key, other.terms[target]))
            )
            if way := next(ways, None):
                seen.add(frozenset(group))
                message = f"{_quoted(text)} ({lang}) is {_quoted(way[1])} and {_quoted(way[2])}"
                within = f" within {shortened(subject, 40)}" if subject else ""
                yield Finding("two-translations", tuple(group), f"{message} in {way[0]}{within}")


def _slips(headings: Sequence[Heading], languages: Sequence[str]) -> Iterator[Finding]:
    guesser = LanguageGuesser([*dict.fromkeys([*languages, *DEFAULT_LANGUAGES])])
    for lang in languages:
        counts = Counter(w for h in headings for text in h.terms.get(lang, ()) for w in words(text))
        speller = Speller(lang, counts)
        for heading in tracked(headings, f"Checking {language_name(lang)} terms"):
            for text in heading.terms.get(lang, ()):
                for kind, fault in _faults(heading, text, lang, speller, guesser):
                    yield Finding(kind, (heading.id,), f"{_quoted(text)} ({lang}): {fault}")


def _faults(
    heading: Heading, text: str, lang: str, speller: Speller, guesser: LanguageGuesser
) -> Iterator[tuple[str, str]]:
    if stray := stray_space(text):
        yield "stray-space", f"it has {stray}"
    if mixed := mixed_scripts(text):
        yield "mixed-scripts", mixed
    elif other := guesser.other_language(heading, text, lang):
        yield "wrong-language", f"it looks {language_name(other)}"
    else:
        others = [t for code, texts in heading.terms.items() if code != lang for t in texts]
        for word in words(text):
            if meant := speller.meant(word, others):
                yield "typing-error", f"{word} may be a slip for {meant}"


def _quoted(text: str) -> str:
    return f"“{shortened(text)}”"
