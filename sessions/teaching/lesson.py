"""One word made ready for a class: its steps by a chosen method, and what its parts mean."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import partial

from lexicon.consult.dictionary import Rendering, translations
from lexicon.dissect.folding import Folded, folded
from lexicon.dissect.memory import Form, Memory, SectionKey, papers_meanings, papers_memory
from lexicon.dissect.result import Constituent, Dissection, Reading, StepRemark, Tree, lemma_of
from lexicon.general.frequency import zipfs
from lexicon.languages import LINGUA_FRANCA
from lexicon.languages.germanic import LINKING_S
from sessions.tasks.dissecting import Dissector
from sessions.workbench import Workbench

#: A word looks like another language's if it is so much more frequent there, on the Zipf scale.
_CLEARLY_COMMONER = 1.2
#: Shorter parts are words of every language.
_SHORTEST_PART = 4
#: Two parts tell so much less than the word itself, as they may be there by chance.
_ONLY_PARTS = 1.0
_IDEAS = {
    "scored": "The scored method weighs the whole word against each cut in two, by how the parts "
    "are used in other words. Then it does the same with each part.",
    "reifler": "Reifler (1955) ignores one letter after another until what is left is in the "
    "memory. The ignored letters are then fed back: looked up in the same way.",
    "dicautom": "Dicautom (1967) tries every stem of the memory with every ending, from left to "
    "right. It rejects a cut that leaves letters over, or that takes a longer unit apart.",
}


class Method(StrEnum):
    """A way of dissecting, by the name that a user chooses it by."""

    SCORED = "Scored"
    REIFLER = "Reifler"
    REIFLER_BACKWARDS = "Reifler, from right"
    DICAUTOM = "Dicautom"

    @property
    def full_name(self) -> str:
        """The name for a lesson's title."""
        return {
            Method.SCORED: "The scored method",
            Method.REIFLER: "Reifler's method, left to right",
            Method.REIFLER_BACKWARDS: "Reifler's method, right to left",
            Method.DICAUTOM: "Dicautom's method",
        }[self]

    @property
    def idea(self) -> str:
        """How the method works, in two sentences for a class."""
        return _IDEAS[self.engine_name]

    @property
    def engine_name(self) -> str:
        """The name that `Dissector` takes, which is the same for both of Reifler's directions."""
        return self.partition(",")[0].lower()


class MemoryChoice(StrEnum):
    """The words that a paper's method is to look the parts up in."""

    LEXICON = "lexicon's words"
    COMMON = "common words alone"
    BOTH = "lexicon + common words"
    PAPERS = "papers' words"


@dataclass(frozen=True)
class Request:
    """The word that a lesson is to be on, and how it is to be dissected."""

    word: str
    lang: str
    method: Method = Method.SCORED
    memory: MemoryChoice = MemoryChoice.LEXICON


@dataclass(frozen=True)
class Lesson:
    """A dissected word, with all that a screen or a handout shows of it."""

    request: Request
    dissection: Dissection
    steps: Sequence[Folded]
    #: The memory that was really used. The scored method uses none.
    memory: MemoryChoice | None = None
    #: The forms of each section in which something was found.
    sections: Mapping[SectionKey, Sequence[Form]] = field(default_factory=dict)
    #: The translations of every constituent, and run of them, that any step shows.
    meanings: Mapping[Tree, Sequence[str]] = field(default_factory=dict)
    #: For each answer of equal rank, its largest parts that have a fiche.
    drafts: Sequence[Sequence[Rendering]] = ()
    #: A language that the word is more likely to belong to.
    likelier_lang: str = ""

    @property
    def fell_back(self) -> bool:
        """Whether the memory that was asked for was too small, so that another was used."""
        return self.memory not in (None, self.request.memory)

    @property
    def title(self) -> str:
        """The method, and the memory if it has one."""
        return self.request.method.full_name + (f" · {self.memory}" if self.memory else "")

    @property
    def fallback_note(self) -> str:
        """A sentence that says why the lesson fell back. Empty if it did not."""
        if not self.fell_back:
            return ""
        return f"A part is not among the {self.request.memory}, so common words were added."

    @property
    def answers(self) -> Sequence[Reading]:
        """The readings of the first rank: the scored method's winner, or all of a paper's."""
        readings = self.dissection.readings
        return readings[:1] if self.request.method is Method.SCORED else readings

    @property
    def captioned_readings(self) -> list[tuple[Reading, str]]:
        """Each reading, with what tells it from the others if there are others."""
        readings = self.dissection.readings
        if len(readings) == 1:
            return [(readings[0], "")]
        if self.request.method is Method.SCORED:
            return [(reading, _caption(reading)) for reading in readings]
        return [(reading, f"answer {number}") for number, reading in enumerate(readings, 1)]

    def new_remarks(self, position: int) -> list[StepRemark]:
        """A step's remarks, less the explanations that an earlier step has given."""
        earlier = {remark for step, _ in self.steps[:position] for remark in step.remarks}
        remarks = self.steps[position].step.remarks
        return [remark for remark in remarks if remark.is_evidence or remark not in earlier]

    def meaning(self, tree: Tree, most: int = 2) -> str:
        """The first few translations of a constituent, or of a run of them, in one line."""
        return ", ".join(self.meanings.get(tree, ())[:most])


def _caption(reading: Reading) -> str:
    return "its roots" if reading.of_roots else f"{reading.confidence:.0%} likely"


def prepare(bench: Workbench, request: Request) -> Lesson:
    """Make the lesson that was asked for.

    If a small memory cannot account for the word, the common words are taken as well.
    """
    lesson = _dissected(bench, request, None if request.method is Method.SCORED else request.memory)
    small = lesson.memory in (MemoryChoice.LEXICON, MemoryChoice.PAPERS)
    if small and lesson.dissection.passed_through:
        lesson = _dissected(bench, request, MemoryChoice.BOTH)
    return replace(_translated(bench, lesson), likelier_lang=_likelier_lang(bench, request))


def _dissected(bench: Workbench, request: Request, choice: MemoryChoice | None) -> Lesson:
    dissector = Dissector(
        bench,
        request.lang,
        request.method.engine_name,
        _own_memory(bench, request.lang, choice) if choice else None,
        backwards=request.method is Method.REIFLER_BACKWARDS,
        common_words=choice in (MemoryChoice.COMMON, MemoryChoice.BOTH),
    )
    dissection = dissector.dissect(request.word)
    steps = folded(dissection.word, dissection.steps)
    looked_in = {step.section for step, _ in steps if step.section}
    sections = {key: dissector.memory.section(key) for key in looked_in}
    return Lesson(request, dissection, steps, choice, sections)


def _own_memory(bench: Workbench, lang: str, choice: MemoryChoice) -> Memory:
    """What the memory holds apart from any common words."""
    if choice is MemoryChoice.PAPERS:
        return papers_memory()
    return bench.memory(lang, rulings_only=choice is MemoryChoice.COMMON)


def _translated(bench: Workbench, lesson: Lesson) -> Lesson:
    """The lesson with its meanings and its drafts."""
    lang = lesson.request.lang
    dissection = lesson.dissection
    others = [other for other in bench.view.shown_languages() if other != lang]
    targets = sorted(others, key=lambda target: target != LINGUA_FRANCA)
    forests = [step.forest for step, _ in lesson.steps]
    forests += [(reading.root,) for reading in dissection.readings if not reading.of_roots]
    sides = {tree: side for forest in forests for tree, side in _with_sides(forest, "right")}
    given = papers_meanings() if lesson.memory is MemoryChoice.PAPERS else {}
    meanings: dict[Tree, list[str]] = {
        root: [sense]
        for reading in dissection.readings
        for root, sense in zip(reading.constituents, reading.senses, strict=False)
        if sense
    }
    with bench.dictionary(lang) as dictionary:
        for tree, side in sides.items():
            from_lexicon = _in_first_language(dictionary.rendering(tree, side), targets)
            lemma = lemma_of(tree)
            from_papers = [given[lemma]] if lemma in given else []
            meanings[tree] = list(dict.fromkeys(from_papers + from_lexicon))
        drafts = [dictionary.renderings(reading.root) for reading in lesson.answers]
    return replace(lesson, meanings=meanings, drafts=drafts)


def _with_sides(forest: Sequence[Tree], last_side: str) -> Iterator[tuple[Tree, str]]:
    """Each tree and subtree that has been read, and the side of the compound that it stands on."""
    for place, tree in enumerate(forest, 1):
        side = last_side if place == len(forest) else "left"
        if not isinstance(tree, Constituent):
            yield tree, side
            yield from _with_sides(tree, side)
        elif tree.lemma:
            yield tree, side


def _in_first_language(rendering: Rendering, targets: Iterable[str]) -> list[str]:
    """The translations into the first of the languages that has any. A later one is named."""
    for place, target in enumerate(targets):
        found = translations(rendering.senses, target)
        if found:
            return found if place == 0 else [f"{text} ({target})" for text in found]
    return []


def _likelier_lang(bench: Workbench, request: Request) -> str:
    """Another language in view in which the word is clearly more at home. Empty if none is."""
    others = [lang for lang in bench.view.shown_languages() if lang != request.lang]
    likeliest = max(others, key=partial(_familiarity, request.word), default=request.lang)
    gain = _familiarity(request.word, likeliest) - _familiarity(request.word, request.lang)
    return likeliest if gain > _CLEARLY_COMMONER else ""


def _familiarity(word: str, lang: str) -> float:
    """How well a language knows a word, on the Zipf scale.

    It is the frequency of the word itself, or of the rarer part of its best cut in two.
    """

    def scale(text: str) -> float:
        return zipfs(text, [lang])[0]

    cuts = range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1)
    firsts = {at: max(scale(word[:at]), scale(word[:at].removesuffix(LINKING_S))) for at in cuts}
    parts = [min(first, scale(word[at:])) - _ONLY_PARTS for at, first in firsts.items()]
    return max([scale(word), *parts])
