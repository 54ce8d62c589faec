"""The whole-lexicon reports that a screen and a command both ask for."""

from lexicon.dissect.result import leaves
from lexicon.dissect.scored import may_be_compound
from lexicon.memory.report import Report, report
from lexicon.review.finding import Finding
from lexicon.review.gaps import by_fiche
from sessions.pruning.settled import Settled
from sessions.pruning.survey import Survey
from sessions.workbench import Workbench


def check(bench: Workbench, *, style: bool = False) -> list[Finding]:
    """What has not been settled, with the gaps told fiche by fiche."""
    view = bench.view
    settled = Settled(view)
    found = [finding for finding in Survey(view, style=style).findings if finding not in settled]
    return list(by_fiche(found, view.headings()))


def memory_report(bench: Workbench, lang: str) -> Report:
    with bench.table(lang) as table:
        words, address_bits = table.counts(), table.memory_bits()
    splitter = bench.splitter(lang)

    def parts_of(word: str) -> list[str]:
        if not may_be_compound(word):
            return [word]
        return [leaf.text for leaf in leaves(splitter.best(word))]

    return report(words, lang, address_bits, parts_of)
