"""The whole-lexicon reports that a screen and a command both ask for."""

from lexicon.conflict import side_name
from lexicon.dissect.result import leaves
from lexicon.dissect.scored import may_be_compound
from lexicon.heading import in_order_of_entry
from lexicon.memory.report import Report, report
from lexicon.review.check import Finding, findings
from sessions.workbench import Workbench


def check(bench: Workbench) -> list[Finding]:
    view = bench.view
    disputes = [
        Finding(
            "conflict",
            (),
            f"In the {table}, {record['id']} was set to {conflict['ours']} "
            f"({side_name(conflict, 'ours')}) and to {conflict['theirs']} "
            f"({side_name(conflict, 'theirs')}); the first holds until it is set again",
        )
        for table, record in view.disputed()
        for conflict in record["conflicts"]
    ]
    headings = in_order_of_entry(view.headings())
    return [*disputes, *findings(headings, view.tagged(), view.shown_languages())]


def memory_report(bench: Workbench, lang: str) -> Report:
    with bench.table(lang) as table:
        words, address_bits = table.counts(), table.memory_bits()
    splitter = bench.splitter(lang)

    def parts_of(word: str) -> list[str]:
        if not may_be_compound(word):
            return [word]
        return [leaf.text for leaf in leaves(splitter.best(word))]

    return report(words, lang, address_bits, parts_of)
