"""The whole-lexicon reports that a screen and a command both ask for."""

from collections.abc import Iterable
from functools import cache

from lexicon.dissect.examples import EXAMPLES
from lexicon.dissect.memory import papers_memory
from lexicon.dissect.reifler import reifler
from lexicon.dissect.result import leaves
from lexicon.dissect.scored import may_be_compound
from lexicon.general.frequency import general_words
from lexicon.memory.census import Census, census
from lexicon.memory.code import Code, spelt_out
from lexicon.memory.report import Report, report
from lexicon.review.finding import Finding
from lexicon.review.gaps import by_fiche
from sessions.pruning.settled import Settled
from sessions.pruning.survey import Survey
from sessions.workbench import Workbench


def check(bench: Workbench, *, style: bool = False, more: Iterable[Finding] = ()) -> list[Finding]:
    """The findings that have not been settled, with the gaps told fiche by fiche.

    `more` are findings that were made elsewhere, and are treated like the rest.
    """
    view = bench.view
    settled = Settled(view)
    every = [*Survey(view, style=style).findings, *more]
    found = [finding for finding in every if finding not in settled]
    return list(by_fiche(found, view.headings()))


def memory_report(bench: Workbench, lang: str) -> Report:
    """The report on how much memory a language's words take, in each way of storing them."""
    with bench.table(lang) as table:
        words, address_bits = table.counts(), table.memory_bits()
    splitter = bench.splitter(lang)

    def parts_of(word: str) -> list[str]:
        if not may_be_compound(word):
            return [word]
        return [leaf.text for leaf in leaves(splitter.best(word))]

    return report(words, lang, address_bits, parts_of)


def code_for_any_word(bench: Workbench, lang: str) -> Code:
    """The memory report's code, with room for the language's letters that the lexicon lacks."""
    with bench.table(lang) as table:
        words = table.counts()
    return Code.derived(spelt_out(words), spare=spelt_out(general_words(lang)))


@cache
def reiflers_census() -> Census:
    """The census of the papers' memory and examples, for a lexicon that has nothing to show."""
    memory = papers_memory()
    parts = {form: [form] for form in memory.forms}
    for word in (example.word.lower() for example in EXAMPLES):
        parts[word] = reifler(word, memory).best.parts
    return census(parts, parts.__getitem__)
