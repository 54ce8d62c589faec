"""The whole-lexicon reports that a screen and a command both ask for."""

from lexicon import limits
from lexicon.dissect.result import leaves
from lexicon.memory.report import Report, report
from lexicon.review.check import Finding, findings
from sessions.workbench import Workbench


def check(bench: Workbench) -> list[Finding]:
    lexicon = bench.lexicon
    disputes = [
        Finding(
            "conflict",
            (),
            f"In the {table}, {record['id']} was set to {conflict['ours']} here and to "
            f"{conflict['theirs']} elsewhere; the first holds until it is set again",
        )
        for table, record in lexicon.disputed()
        for conflict in record["conflicts"]
    ]
    headings = sorted(lexicon.headings(), key=lambda heading: (heading.created, heading.id))
    return [*disputes, *findings(headings, lexicon.tagged(), lexicon.shown_languages())]


def memory_report(bench: Workbench, lang: str) -> Report:
    with bench.table(lang) as table:
        words, address_bits = table.counts(), table.memory_bits()
    splitter = bench.splitter(lang)

    def parts_of(word: str) -> list[str]:
        if not 6 <= len(word) <= limits.WORD:
            return [word]
        return [leaf.text for leaf in leaves(splitter.best(word))]

    return report(words, lang, address_bits, parts_of)
