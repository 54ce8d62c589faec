"""How many known doublettes and slips are found.

The peer for doublettes is the rule of MultiTerm and memoQ: any identical term.
"""

from collections import defaultdict

from fitting.common import data_file, gold
from lexicon.exchange import read_fiches
from lexicon.heading import Heading, heading_of
from lexicon.languages import DEFAULT_LANGUAGES
from lexicon.review.doublettes import doublettes
from lexicon.review.duplicates import duplicates
from lexicon.review.finding import Fault
from lexicon.review.terms.checker import TermChecker


def headings_of(name: str) -> list[Heading]:
    return [heading_of(fiche.to_json()) for fiche in read_fiches(data_file(name))]


def with_an_identical_term(stored: list[Heading], newcomers: list[Heading]) -> set[tuple[str, str]]:
    holders = defaultdict(list)
    for heading in stored:
        for lang, terms in heading.terms.items():
            for term in terms:
                holders[lang, term.casefold()].append(heading.id)
    return {
        (stored_id, heading.id)
        for heading in newcomers
        for lang, terms in heading.terms.items()
        for term in terms
        for stored_id in holders[lang, term.casefold()]
    }


def score_doublettes() -> None:
    stored, newcomers = headings_of("doublettes/base.csv"), headings_of("doublettes/newcomer.csv")
    known = {(base, newcomer) for base, newcomer, _ in gold("doublettes/pairs.tsv")[1:]}
    new = {heading.id for heading in newcomers}
    judges = {"any identical term": with_an_identical_term(stored, newcomers)}
    for name, find in (("prune's strict judge", duplicates), ("check", doublettes)):
        pairs = (
            sorted([p.first.id, p.second.id], key=new.__contains__)
            for p in find(stored + newcomers)
        )
        judges[name] = {
            (first, second) for first, second in pairs if second in new and first not in new
        }
    for name, found in judges.items():
        hits = len(found & known)
        print(
            f"{name}: precision {hits / len(found):.0%}, recall {hits / len(known):.0%}, "
            f"F1 {200 * hits / (len(found) + len(known)):.1f}"
        )


def score_slips() -> None:
    headings = headings_of("termbases/gemet.csv")
    known = set(map(tuple, gold("doublettes/slips.tsv")[1:]))
    found = [
        (*finding.ids, lang, finding.wrong, finding.right)
        for lang in DEFAULT_LANGUAGES
        for finding in TermChecker(lang, headings).findings(headings, style=False)
        if finding.kind is Fault.TYPING_ERROR
    ]
    print(f"slips: {len(known.intersection(found))} of {len(known)}, in {len(found)} findings")


if __name__ == "__main__":
    score_doublettes()
    score_slips()
