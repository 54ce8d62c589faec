"""What some fiches lack and the rest have, and subjects that are filed under two names."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from rapidfuzz.distance import OSA

from lexicon.general.frequency import frequency
from lexicon.heading import Heading, Trait, in_order_of_entry
from lexicon.languages import DEFAULT_LANGUAGES, language_name
from lexicon.review.finding import GAPS, Fault, Finding, quoted
from lexicon.review.terms.house_style import majority
from lexicon.text import counted, term_key, words

#: A language that fewer of the fiches have is not being worked in.
_WORKED_IN = 0.1
_SHORTEST_SUBJECT = 5
#: In the message of a gap, it stands between the count and what is lacking.
_WITH = " with "
#: A word of less than this share of running text may well be a slip.
_COMMON = 3e-7


def missing_languages(headings: Sequence[Heading], shown: Sequence[str]) -> Iterator[Finding]:
    for lang in shown:
        ids = tuple(heading.id for heading in headings if lang not in heading.terms)
        if ids and len(headings) - len(ids) >= _WORKED_IN * len(headings):
            message = f"{_so_many(ids)}no term in {language_name(lang)}"
            yield Finding(Fault.MISSING_LANGUAGE, ids, message, lang)


def missing_details(headings: Sequence[Heading], shown: Sequence[str]) -> Iterator[Finding]:
    ids = tuple(heading.id for heading in headings if not heading.subjects)
    if ids and (share := majority(len(headings) - len(ids), len(headings))):
        message = f"{_so_many(ids)}no subject: {share} of fiches have one"
        yield Finding(Fault.NO_SUBJECT, ids, message)
    for lang in shown:
        defined = Trait("definition", lang)
        ids = tuple(heading.id for heading in headings if defined not in heading.traits)
        if ids and (share := majority(len(headings) - len(ids), len(headings))):
            lacking = f"{_so_many(ids)}no definition in {language_name(lang)}"
            yield Finding(Fault.NO_DEFINITION, ids, f"{lacking}: {share} of fiches have one", lang)


def by_fiche(findings: Sequence[Finding], headings: Sequence[Heading]) -> Iterator[Finding]:
    """The same findings, but with each gap told for one fiche, for a program to read."""
    yield from (finding for finding in findings if finding.kind not in GAPS)
    gaps = [finding for finding in findings if finding.kind in GAPS]
    titles = {heading.id: quoted(heading.title("")) for heading in (headings if gaps else ())}
    missing = defaultdict(list)
    for gap in gaps:
        for fiche_id in gap.ids:
            if gap.kind is Fault.MISSING_LANGUAGE:
                missing[fiche_id].append(gap.lang)
            else:
                lack = gap.message.partition(_WITH)[2]
                yield Finding(gap.kind, (fiche_id,), f"{titles[fiche_id]} has {lack}", gap.lang)
    for heading in in_order_of_entry(heading for heading in headings if heading.id in missing):
        message = f"{titles[heading.id]} has no term in {', '.join(missing[heading.id])}"
        yield Finding(Fault.MISSING_LANGUAGE, (heading.id,), message)


def subject_variants(headings: Sequence[Heading]) -> Iterator[Finding]:
    """Each subject that is a commoner one but for its case, its accents or a slip."""
    counts = Counter(subject for heading in headings for subject in heading.subjects)
    #: The established subjects, under their key and under what is left of it without any letter.
    established: dict[str, list[str]] = defaultdict(list)
    variants = {}
    for subject, _ in counts.most_common():
        key = term_key(subject)
        shapes = {key, *(key[:at] + key[at + 1 :] for at in range(len(key)))}
        rivals = (other for shape in sorted(shapes) for other in established.get(shape, ()))
        if usual := next((other for other in rivals if _is_variant(subject, other)), ""):
            variants[subject] = usual
        else:
            for shape in shapes:
                established[shape].append(subject)
    holders = defaultdict(list)
    for heading in headings if variants else ():
        for subject in variants.keys() & heading.subjects:
            holders[subject].append(heading.id)
    for subject, usual in variants.items():
        message = (
            f"The subject {quoted(subject)} is on {counted(counts[subject], 'fiche')}, "
            f"and {quoted(usual)} on {counts[usual]:,}"
        )
        ids = tuple(holders[subject])
        yield Finding(Fault.SUBJECT_VARIANT, ids, message, wrong=subject, right=usual)


def _so_many(ids: Sequence[str]) -> str:
    return counted(len(ids), "fiche") + _WITH


def _is_variant(subject: str, usual: str) -> bool:
    ours, theirs = term_key(subject), term_key(usual)
    if ours == theirs:
        return True
    if len(theirs) < _SHORTEST_SUBJECT or OSA.distance(ours, theirs, score_cutoff=1) > 1:
        return False
    if list(filter(str.isdigit, ours)) != list(filter(str.isdigit, theirs)):
        return False
    differing = set(words(subject)) ^ set(words(usual))
    if ours.rstrip("s") == theirs.rstrip("s") or not differing:
        return True
    # Mining and dining are two subjects, and so are annex I and annex II.
    return min(map(len, differing)) > 3 and not all(map(_is_common, differing))


def _is_common(word: str) -> bool:
    return any(frequency(word, lang) >= _COMMON for lang in DEFAULT_LANGUAGES)
