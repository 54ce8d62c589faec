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
#: In letters: the shortest subject that may have a slip, and the shortest word that the slip is in.
_SHORTEST_SUBJECT = 5
_SHORTEST_SLIPPED_WORD = 4
#: In the message of a gap, it stands between the count and what is lacking.
_WITH = " with "
#: A word of less than this share of running text may well be a slip.
_COMMON = 3e-7


def missing_languages(headings: Sequence[Heading], shown: Sequence[str]) -> Iterator[Finding]:
    """For each shown language that is worked in, one finding for all the fiches that lack it."""
    for lang in shown:
        ids = tuple(heading.id for heading in headings if lang not in heading.terms)
        if ids and len(headings) - len(ids) >= _WORKED_IN * len(headings):
            message = f"{_so_many(ids)}no term in {language_name(lang)}"
            yield Finding(Fault.MISSING_LANGUAGE, ids, message, lang)


def missing_details(headings: Sequence[Heading], shown: Sequence[str]) -> Iterator[Finding]:
    """The fiches that lack a subject or a definition, where nearly all have one."""
    ids = tuple(heading.id for heading in headings if not heading.subjects)
    share = majority(len(headings) - len(ids), len(headings))
    if ids and share:
        message = f"{_so_many(ids)}no subject: {share} of fiches have one"
        yield Finding(Fault.NO_SUBJECT, ids, message)
    for lang in shown:
        defined = Trait("definition", lang)
        ids = tuple(heading.id for heading in headings if defined not in heading.traits)
        share = majority(len(headings) - len(ids), len(headings))
        if ids and share:
            lacking = f"{_so_many(ids)}no definition in {language_name(lang)}"
            yield Finding(Fault.NO_DEFINITION, ids, f"{lacking}: {share} of fiches have one", lang)


def by_fiche(findings: Sequence[Finding], headings: Sequence[Heading]) -> Iterator[Finding]:
    """The same findings, but with each gap told for one fiche, for a program to read."""
    yield from (finding for finding in findings if finding.kind not in GAPS)
    gaps = [finding for finding in findings if finding.kind in GAPS]
    if not gaps:
        return
    titles = {heading.id: quoted(heading.title("")) for heading in headings}
    missing = defaultdict(list)
    for gap in gaps:
        for fiche_id in gap.ids:
            if gap.kind is Fault.MISSING_LANGUAGE:
                missing[fiche_id].append(gap.lang)
            else:
                _, _, lack = gap.message.partition(_WITH)
                yield Finding(gap.kind, (fiche_id,), f"{titles[fiche_id]} has {lack}", gap.lang)
    for heading in in_order_of_entry(heading for heading in headings if heading.id in missing):
        message = f"{titles[heading.id]} has no term in {', '.join(missing[heading.id])}"
        yield Finding(Fault.MISSING_LANGUAGE, (heading.id,), message)


def subject_variants(headings: Sequence[Heading]) -> Iterator[Finding]:
    """Each subject that is a commoner one but for its case, its accents or a slip."""
    counts = Counter(subject for heading in headings for subject in heading.subjects)
    #: The established subjects, under their key and under that key less each of its letters.
    established: dict[str, list[str]] = defaultdict(list)
    variants = {}
    for subject, _ in counts.most_common():
        key = term_key(subject)
        shapes = {key, *(key[:at] + key[at + 1 :] for at in range(len(key)))}
        rivals = (other for shape in sorted(shapes) for other in established.get(shape, ()))
        usual = next((other for other in rivals if _is_variant(subject, other)), "")
        if usual:
            variants[subject] = usual
        else:
            for shape in shapes:
                established[shape].append(subject)
    if not variants:
        return
    holders = defaultdict(list)
    for heading in headings:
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
    key, usual_key = term_key(subject), term_key(usual)
    if key == usual_key:
        return True
    if len(usual_key) < _SHORTEST_SUBJECT or OSA.distance(key, usual_key, score_cutoff=1) > 1:
        return False
    if list(filter(str.isdigit, key)) != list(filter(str.isdigit, usual_key)):
        return False
    differing = set(words(subject)) ^ set(words(usual))
    if key.rstrip("s") == usual_key.rstrip("s") or not differing:
        return True
    # Mining and dining are two subjects, and so are annex I and annex II.
    are_long = min(map(len, differing)) >= _SHORTEST_SLIPPED_WORD
    return are_long and not all(map(_is_common, differing))


def _is_common(word: str) -> bool:
    return any(frequency(word, lang) >= _COMMON for lang in DEFAULT_LANGUAGES)
