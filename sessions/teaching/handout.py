"""A lesson as one HTML page, to be printed for a class."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from lexicon.dissect.result import Constituent, DissectionStep, Tree, height, leaves, nested_left
from lexicon.errors import FichierError
from lexicon.exchange.pages import html_text, page_opening
from lexicon.languages import language_name
from sessions.tasks.exporting import write_text
from sessions.teaching.lesson import Lesson
from sessions.workbench import Workbench

_STYLE = """
h1 { margin-bottom: 0; overflow-wrap: anywhere; }
.readings { display: flex; flex-wrap: wrap; gap: 1rem 4rem; }
figure { margin: 0; }
figcaption { color: #555; }
table { border-spacing: .4rem .15rem; margin-left: -.4rem; }
td { text-align: center; padding: 0 .3rem; }
.letters td { font-weight: bold; letter-spacing: .12em; }
.readings .letters td { font-size: 150%; }
td.bracket { border: solid #111; border-width: 0 1px 1px; height: .5em; }
.meaning { font-style: italic; }
.unread { color: #777; }
mark { background: #fde68a; text-decoration: underline; }
li { margin-bottom: .7rem; break-inside: avoid; }
dl { display: grid; grid-template-columns: 4.5em 1fr; margin: .2rem 0; font-size: 90%; }
dt { color: #555; } dd { margin: 0; }
"""


def write_handout(bench: Workbench, path: Path, lesson: Lesson) -> None:
    """Write a lesson's page: its answers, then its steps. The path must be that of an HTML file."""
    if path.suffix.lower() not in (".html", ".htm"):
        raise FichierError(f"A handout is a web page, so its name ends in .html, not {path.name}.")
    write_text(bench, path, "\n".join(_page(lesson)) + "\n")


def _page(lesson: Lesson) -> Iterator[str]:
    word = lesson.dissection.word
    lang = lesson.request.lang
    answer = lesson.steps[-1].step
    yield page_opening(f"{word}, step by step", _STYLE)
    yield f'<h1 lang="{html_text(lang)}">{html_text(word)}</h1>'
    about = f"{language_name(lang)} · {lesson.title}. {lesson.fallback_note}"
    yield f'<p class="about">{html_text(about)}</p>\n<div class="readings">'
    for reading, caption in lesson.captioned_readings:
        table = _table(lesson, [reading.root], answer)
        yield f"<figure>{table}<figcaption>{html_text(caption)}</figcaption></figure>"
    yield f"</div>\n<h2>Step by step</h2>\n<p>{html_text(lesson.request.method.idea)}</p>\n<ol>"
    shown: Sequence[Tree] = ()
    for position, (step, _) in enumerate(lesson.steps):
        yield f"<li>{html_text(step.sentence)}"
        if step.forest != shown and step is not answer and step.seams:
            yield _table(lesson, step.forest, step)
        shown = step.forest
        remarks = lesson.new_remarks(position)
        if remarks:
            rows = (f"<dt>{html_text(label)}<dd>{html_text(text)}" for label, text in remarks)
            yield f"<dl>{''.join(rows)}</dl>"
        yield "</li>"
    yield "</ol>\n</html>"


def _table(lesson: Lesson, forest: Sequence[Tree], step: DissectionStep) -> str:
    """A column for each constituent, and under them a row of brackets for each level."""
    parts = list(leaves(nested_left(forest)))
    lang = html_text(lesson.request.lang)
    rows = [
        f'<tr class="letters" lang="{lang}">{"".join(_letter_cells(parts, step))}',
        "<tr>" + "".join('<td class="bracket">' if part.lemma else "<td>" for part in parts),
        f'<tr lang="{lang}">' + "".join(f"<td>{html_text(part.label)}" for part in parts),
        '<tr class="meaning">' + "".join(f"<td>{_meaning(lesson, part)}" for part in parts),
    ]
    for level in range(1, max(map(height, forest)) + 1):
        cells = [cell for tree in forest for cell in _at_level(tree, level)]
        brackets, meanings = "<tr>", '<tr class="meaning">'
        for tree in cells:
            span = f'colspan="{len(list(leaves(tree)))}"'
            joined = height(tree) == level
            brackets += f'<td {span} class="bracket">' if joined else f"<td {span}>"
            meanings += f"<td {span}>{_meaning(lesson, tree) if joined else ''}"
        rows += brackets, meanings
    return f"<table>{''.join(rows)}</table>"


def _letter_cells(parts: Sequence[Constituent], step: DissectionStep) -> Iterator[str]:
    """A cell with each part's letters, in which those of an X-factor are marked."""
    start = 0
    for part in parts:
        letters = (
            f"<mark>{html_text(letter)}</mark>" if step.is_x_factor(place) else html_text(letter)
            for place, letter in enumerate(part.text, start)
        )
        yield f"{'<td>' if part.lemma else '<td class=unread>'}{''.join(letters)}"
        start += len(part.text)


def _at_level(tree: Tree, level: int) -> Iterator[Tree]:
    """The largest subtrees that are no higher than this."""
    if isinstance(tree, Constituent) or height(tree) <= level:
        yield tree
    else:
        for side in tree:
            yield from _at_level(side, level)


def _meaning(lesson: Lesson, tree: Tree) -> str:
    return html_text(lesson.meaning(tree))
