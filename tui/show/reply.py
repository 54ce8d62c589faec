"""Best examples, keyword-index entries and the word-for-word gloss."""

from collections.abc import Sequence
from typing import get_args

from rich.console import Group, RenderableType
from rich.text import Text

from lexicon.consult.agreement import PhraseAgreement, named
from lexicon.consult.gloss import Item, Passing
from lexicon.languages import Tag, language_name
from lexicon.text import shortened, visible
from lexicon.varieties import terms_for
from sessions.tasks.asking import Example
from tui.show.fiche import term_text
from tui.show.style import BAD, MARK, QUIET, WARN, grid, hint, line

_LONGEST_CONTEXT = 300
_LONGEST_FILING = 120
_MOST_GLOSSED = 300
_TAGS = (
    "A tag is a number, gender and case that a word allows, and ∩ keeps those that all allow. "
    "A noun whose gender no fiche gives allows any."
)
_LEGEND = {
    "international": "international: a learned or borrowed word that the reader will know.",
    "false friend": "false friend: a native word that is only spelt like one of the other "
    "language. It may mean something else.",
}


def example_lines(example: Example, source: str, targets: Sequence[str]) -> list[tuple[str, Text]]:
    """A label and a line for each language, then one for subject and source."""
    fiche, answer = example.fiche, example.answer

    def marked(text: str) -> Text:
        shown = Text(visible(text))
        for span in example.spans.get(text, ()):
            shown.stylize(f"{MARK} underline", *span)
        return shown

    terms = fiche.ranked_terms(source)
    lines = [(source, Text(" | ").join(term_text(term, marked(term.text)) for term in terms))]
    for term in terms:
        if example.spans.get(term.context):
            lines.append(("", marked(term.context)[:_LONGEST_CONTEXT]))
    for tag in map(Tag.of, targets):
        if fiche.terms(tag.lang):
            lines.append((tag.lang, Text(" | ").join(map(term_text, terms_for(fiche, tag)))))
    kind = "≈ near match, by letters only · " if answer.near else ""
    if answer.homonym:
        kind += "homonym · "
    about = " · ".join(filter(None, (", ".join(fiche.subjects), fiche.source)))
    kind = kind if about else kind.removesuffix(" · ")
    return [*lines, ("", line((kind, WARN), hint(shortened(about, _LONGEST_FILING))))]


def examples_view(
    examples: Sequence[Example], source: str, targets: Sequence[str], first: int = 1
) -> RenderableType:
    """The answers to a question, numbered from `first`."""
    table = grid(columns=3)
    for number, example in enumerate(examples, first):
        for place, (label, text) in enumerate(example_lines(example, source, targets)):
            table.add_row("" if place else str(number), hint(label), text)
    return table if examples else hint("No answer.")


def other_language(lang: str) -> Text:
    """A warning that what was typed looks like `lang`, and not like the chosen language."""
    return line((f"This looks {language_name(lang)}: ctrl+l turns to it.", WARN))


def gloss_view(items: Sequence[Item]) -> RenderableType:
    """A gloss, with a row for each item and the rule that gave it, and then the agreements."""
    table = grid(columns=3)
    for item in items[:_MOST_GLOSSED]:
        style = QUIET if item.by in get_args(Passing) else MARK
        targets = (" + " if item.by == "constituents" else " / ").join(item.targets)
        rule = (item.by, WARN if item.by in ("unknown", "false friend") else QUIET)
        table.add_row(line(item.source), line((targets, style)), line(rule))
    agreements = [_agreement(item.agreement) for item in items[:_MOST_GLOSSED] if item.agreement]
    if agreements:
        agreements.append(hint(_TAGS))
    kinds = {item.by for item in items}
    return Group(table, *agreements, *(hint(text) for by, text in _LEGEND.items() if by in kinds))


def _agreement(agreement: PhraseAgreement) -> Text:
    counts = " ∩ ".join(str(len(tags)) for _, tags in agreement.words)
    start = hint(f"{agreement.phrase} ({counts} tags): ")
    shared = named(agreement.shared)
    if shared:
        return line(start, ", ".join(shared))
    return line(start, ("✗ no case, number and gender fits all these words", BAD))
