"""A finding of the clean-up: its row in the queue, and its evidence."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from rich.console import Group, RenderableType
from rich.text import Text

from lexicon.heading import Heading
from lexicon.languages import language_name
from lexicon.review.doublettes import agreements
from lexicon.review.finding import GAPS, Fault, Finding
from lexicon.review.mending import corrected_texts
from lexicon.text import counted, join_values, shortened
from sessions.pruning.cleanup import can_decide
from sessions.pruning.queue import MEND, Decision
from sessions.workbench import View
from tui.show.differences import marked_letters, marked_pair
from tui.show.fiche import fiche_view
from tui.show.pairs import agreement_line, compared_fiches
from tui.show.style import GOOD, MARK, fitted, grid, hint, line

HeadingOf = Callable[[str], Heading]

#: What a row of the queue calls each kind.
NAMES = {
    Fault.CONFLICT: "conflict",
    Fault.DUPLICATE: "doublette",
    Fault.PREFERRED_AND_DEPRECATED: "status",
    Fault.TWO_TRANSLATIONS: "two ways",
    Fault.TYPING_ERROR: "misspelt",
    Fault.WRONG_LANGUAGE: "language",
    Fault.STRAY_SPACE: "space",
    Fault.MIXED_SCRIPTS: "alphabet",
    Fault.MISSING_LANGUAGE: "missing",
    Fault.DANGLING_LINK: "dead link",
    Fault.CYCLE: "cycle",
    Fault.LINK_AS_PROPERTY: "not a link",
    Fault.UNUSED: "unused",
    Fault.CAPITAL: "capital",
    Fault.ARTICLE: "article",
    Fault.PLURAL: "plural",
    Fault.GLOSS: "gloss",
    Fault.SEVERAL_TERMS: "several",
    Fault.SAME_AS_DEFINITION: "circular",
    Fault.SUBJECT_VARIANT: "subject",
    Fault.UNKNOWN_LINK: "link to?",
    Fault.NO_SUBJECT: "no subject",
    Fault.NO_DEFINITION: "undefined",
}
_TITLES = {
    Fault.DUPLICATE: "Two fiches for one concept?",
    Fault.PREFERRED_AND_DEPRECATED: "Both preferred and deprecated",
    Fault.TWO_TRANSLATIONS: "One term, translated in two ways",
    Fault.TYPING_ERROR: "A misspelling?",
    Fault.WRONG_LANGUAGE: "In the wrong language?",
    Fault.STRAY_SPACE: "A stray space or an invisible character",
    Fault.MIXED_SCRIPTS: "A letter of another alphabet",
    Fault.DANGLING_LINK: "A link that leads nowhere",
    Fault.UNKNOWN_LINK: "Which fiche is meant?",
    Fault.CYCLE: "Narrower than itself",
    Fault.LINK_AS_PROPERTY: "Links that are only properties",
    Fault.UNUSED: "In none of your texts",
    Fault.GLOSS: "A gloss in brackets",
    Fault.SEVERAL_TERMS: "Several terms in one cell?",
    Fault.SAME_AS_DEFINITION: "Defined as itself",
    Fault.SUBJECT_VARIANT: "One subject under two names?",
}
#: What the key m does, where that is more than correcting the term.
_MENDING = {
    Fault.DUPLICATE: "unites them, keeping every term, definition and source",
    Fault.DANGLING_LINK: "removes the link, or moves it up to the next broader fiche",
    Fault.LINK_AS_PROPERTY: "turns them into links",
    Fault.UNUSED: "retires the fiche, which can be restored",
    Fault.GLOSS: "moves the gloss to the term's note",
    Fault.SEVERAL_TERMS: "makes them synonyms",
    Fault.SAME_AS_DEFINITION: "removes the definition",
    Fault.SUBJECT_VARIANT: "renames the subject",
}
_NAME_WIDTH = 11
#: The letters that a row shows on either side of a difference: as many as it has room for.
_AROUND = (100, 40, 26, 18, 12, 6)
_BETWEEN = len("fr  → ")
_MOST_EXAMPLES = 12
_GROUP_EXAMPLES = 5
#: An example in the question about a group: its name alone, or each side of its correction.
_EXAMPLE_WIDTH = 66
_EXAMPLE_SIDE_WIDTH = 32
_LEAST_TITLE_WIDTH = 10
_LONGEST_ID = 14
_LONGEST_IN_ROW = 200
_LONGEST_MARKED = 1000


def name(finding: Finding) -> str:
    """What to call a finding in a sentence: the text at fault, or how its message begins."""
    return finding.wrong or finding.term or finding.message.partition(":")[0]


def title(finding: Finding) -> str:
    """The title over a finding's evidence, with the fiche's id if it concerns only one."""
    told = _TITLES.get(finding.kind, NAMES[finding.kind].capitalize())
    return f"{told} · id {finding.ids[0]}" if len(finding.ids) == 1 else told


def row(finding: Finding, heading_of: HeadingOf, width: int, *, skipped: bool) -> Text:
    """A finding's line in the queue: its kind, and as much of its matter as fits."""
    label = hint(f"{NAMES[finding.kind]:<{_NAME_WIDTH}}{'(skipped) ' if skipped else ''}")
    room = width - label.cell_len
    if finding.kind is Fault.DUPLICATE:
        first, second = map(heading_of, finding.ids)
        agreeing = agreement_line(agreements(first, second))
        named = line(
            hint(f"{finding.lang} "), shortened(first.title(finding.lang), _LONGEST_IN_ROW)
        )
        title_width = max(room - agreeing.cell_len - 1, _LEAST_TITLE_WIDTH)
        return line(label, fitted(named, title_width), " ", agreeing)
    if finding.kind is Fault.TWO_TRANSLATIONS:
        told = _two_ways(finding, heading_of)
    elif finding.right:
        for around in _AROUND:
            old, new = marked_letters(finding.wrong, finding.right, around)
            if old.cell_len + new.cell_len + _BETWEEN <= room:
                break
        is_word = finding.term not in ("", finding.wrong)
        context = f"   {shortened(finding.term, _LONGEST_IN_ROW)}" if is_word else ""
        told = line(hint(f"{finding.lang:2} "), old, hint(" → "), new, hint(context))
    elif finding.term:
        told = line(hint(f"{finding.lang} "), _with_mark(finding), hint(f"   {_why(finding)}"))
    else:
        told = line(finding.message)
    return line(label, fitted(told, room))


def evidence(finding: Finding, view: View, heading_of: HeadingOf) -> RenderableType:
    """All that the user needs to decide a finding: the fault, the keys and the fiches."""
    return Group(*_evidence(finding, view, heading_of))


def group_text(group: Sequence[Finding], mendable: Sequence[Finding]) -> str:
    """The question before a whole group is decided at once, with a few examples."""
    lines = [f"The list has {counted(len(group), 'finding')} of this kind."]
    rest = len(group) - len(mendable)
    if rest:
        lines[0] += f" {rest:,} can be mended only in the fiche."
    sure = [finding for finding in mendable if finding.is_sure]
    doubtful = [finding for finding in mendable if not finding.is_sure]
    # The queue has the surest first, so the examples are taken from the end.
    if sure and doubtful:
        lines.append(f"Sure: {len(sure):,}. Those nearest to doubt are:")
    if sure:
        lines += _listed_briefly(sure[::-1])
    if doubtful:
        lines.append(f"Less than sure, and worth reading one by one: {len(doubtful):,}.")
        lines += _listed_briefly(doubtful[::-1])
    if not mendable:
        lines += _listed_briefly(group)
    return "\n".join([*lines, "Nothing changes until you apply, and u undoes it."])


def _listed_briefly(findings: Sequence[Finding]) -> Iterator[str]:
    """A line for each of the first few findings, with its correction."""
    for finding in findings[:_GROUP_EXAMPLES]:
        right = f" → {shortened(finding.right, _EXAMPLE_SIDE_WIDTH)}" if finding.right else ""
        width = _EXAMPLE_SIDE_WIDTH if right else _EXAMPLE_WIDTH
        yield f"  {shortened(name(finding), width)}{right}"
    if len(findings) > _GROUP_EXAMPLES:
        yield f"  and {len(findings) - _GROUP_EXAMPLES:,} more"


def consequences(decisions: Sequence[Decision[Finding]]) -> str:
    """What applying these decisions would do, counted by effect."""
    mended = {Fault.DUPLICATE: "united", Fault.UNUSED: "retired"}
    counts = Counter(
        mended.get(finding.kind, "corrected") if said == MEND else "right"
        for finding, said, _ in decisions
    )
    effects = {
        "united": f"{counted(counts['united'], 'pair')} of fiches united",
        "corrected": f"{counted(counts['corrected'], 'correction')} made",
        "retired": f"{counted(counts['retired'], 'fiche')} retired",
        "right": f"{counted(counts['right'], 'finding')} remembered as right",
    }
    return ", ".join(told for effect, told in effects.items() if counts[effect])


def _two_ways(finding: Finding, heading_of: HeadingOf) -> Text:
    """The shared term and where its fiches disagree: `nl meting · fr mesure ≠ surveillance`."""
    first, *others = map(heading_of, finding.ids[:_MOST_EXAMPLES])
    for other in others:
        for lang, (ours, theirs, likeness) in agreements(first, other).items():
            if not likeness.agrees:
                old, new = marked_pair(ours, theirs)
                shared = line(hint(f"{finding.lang} "), shortened(first.title(finding.lang)))
                return line(shared, hint(f" · {lang} "), old, hint(" ≠ "), new)
    return line(finding.message)


def _evidence(finding: Finding, view: View, heading_of: HeadingOf) -> Iterator[RenderableType]:
    languages = view.shown_languages()
    if finding.kind in GAPS or finding.kind is Fault.SUBJECT_VARIANT:
        yield line(finding.message)
        yield _keys(finding, "lists them under Fiches")
        yield _examples(finding, heading_of, languages)
        return
    fiches = list(filter(None, map(view.get, finding.ids[:_MOST_EXAMPLES])))
    if finding.kind is Fault.DUPLICATE and len(fiches) == 2:
        yield line(hint(f"{finding.confidence:.0%} sure · "), _keys(finding, ""))
        yield compared_fiches(fiches[0], fiches[1], agreements(*map(heading_of, finding.ids)))
    elif finding.kind is Fault.TWO_TRANSLATIONS and len(fiches) > 1:
        yield line(finding.message)
        first = heading_of(fiches[0].id)
        for other in fiches[1:]:
            yield compared_fiches(fiches[0], other, agreements(first, heading_of(other.id)))
    else:
        yield from _correction(finding) if finding.term else [line(finding.message)]
        yield _keys(finding, "opens the fiche")
        for fiche in fiches:
            yield from ("", fiche_view(fiche, languages))


def _correction(finding: Finding) -> Iterator[RenderableType]:
    table = grid(columns=2)
    if finding.right:
        old, new = marked_letters(finding.term, join_values(corrected_texts([finding])))
        table.add_row(hint(finding.lang), old)
        table.add_row(line(("→", GOOD)), new)
    else:
        table.add_row(hint(finding.lang), _with_mark(finding))
    yield table
    yield line(_why(finding) + ".")


def _keys(finding: Finding, opening: str) -> Text:
    """What m does, if it can mend this finding, and what enter does, if `opening` says."""
    can_mend = can_decide(finding, MEND)
    keys = [f"m {_mending(finding)}" if can_mend else "", f"enter {opening}" if opening else ""]
    return hint(" · ".join(filter(None, keys)))


def _mending(finding: Finding) -> str:
    if finding.belongs_in:
        return f"moves the term to {language_name(finding.belongs_in)}"
    return _MENDING.get(finding.kind, "corrects it")


def _why(finding: Finding) -> str:
    """The message without the term that it opens with."""
    return finding.message.partition(f"” ({finding.lang}): ")[2] or finding.message


def _with_mark(finding: Finding) -> Text:
    text = line(shortened(finding.term, _LONGEST_MARKED))
    if finding.wrong:
        text.highlight_words([finding.wrong], f"{MARK} underline")
    return text


def _examples(finding: Finding, heading_of: HeadingOf, languages: Sequence[str]) -> RenderableType:
    table = grid(columns=2)
    for heading in map(heading_of, finding.ids[:_MOST_EXAMPLES]):
        titles = (heading.title(lang) for lang in languages if lang in heading.terms)
        named = shortened(" · ".join(titles), _LONGEST_IN_ROW)
        table.add_row(hint(shortened(heading.id, _LONGEST_ID)), line(named))
    if len(finding.ids) > _MOST_EXAMPLES:
        table.add_row("", hint(f"and {len(finding.ids) - _MOST_EXAMPLES:,} more"))
    return table
