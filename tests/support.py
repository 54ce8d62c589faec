"""Small makers that many tests share."""

import os
import shutil
import sys
from dataclasses import replace

from hypothesis import settings
from hypothesis import strategies as st

from lexicon import Fiche, Property, Section, Term
from lexicon.exchange.source import Source
from lexicon.fiche import STATUSES, Link
from lexicon.languages import Tag
from lexicon.text import clean, clean_term, split_values
from sessions import edits
from sessions.edits import Edit
from sessions.tasks.importing import bring_in, read_all
from sessions.workbench import Workbench

COMMAND = [sys.executable, "-m", "tui"]
#: For the tests that send random fiches through a file, each of which takes a tenth of a second.
few_fiches = settings(max_examples=int(os.environ.get("FICHIER_FICHES", 20)))


def fiche(id="", subject="", **terms):
    """`fiche(fr="pont | passerelle", de=Term("Brücke", gender="f"))`"""
    made = Fiche.of(**{lang: split_values(t) for lang, t in terms.items() if isinstance(t, str)})
    for lang, term in terms.items():
        if isinstance(term, Term):
            made = made.with_section(lang, Section((term,)))
    return replace(made, id=id or made.id, subjects=tuple(split_values(subject)))


def fill(target, *fiches):
    """Save fiches in one step, through a `Lexicon` or a `Workbench`."""
    if isinstance(target, Workbench):
        target.apply(Edit("fill", lambda transaction: list(map(transaction.save, fiches))))
        return
    with target.transaction("fill"):
        for made in fiches:
            target.save(made)


def save(bench, made):
    return bench.apply(edits.save(made)).result


def amend(bench, fiche_id, **fields):
    return save(bench, replace(bench.view[fiche_id], **fields))


def written(path, *fiches):
    with Workbench(path, write=True) as bench:
        fill(bench, *fiches)
    return path


def imported(bench, text, **options):
    table = bench.path.with_name("imported.csv")
    table.write_text(text, "utf-8")
    return bring_in(bench, read_all([Source(table, **options)]))


def edited_copy(source, target, edit):
    shutil.copy(source, target)
    with Workbench(target, write=True) as other:
        edit(other)
    return target


def put_over(path, data):
    """As a sync client does: a new file takes the place of the old."""
    arriving = path.with_name("arriving")
    arriving.write_bytes(data)
    arriving.replace(path)


def kill(bench):
    """Leave the files as a killed process would, with nothing folded or flushed."""
    bench._store._unlock()
    bench.steps._disconnect()


def stored(path):
    return Workbench(path).view


def contents(view):
    """Everything that a user would call the lexicon, in a form to compare."""
    every = view.headings() + view.headings(retired=True)
    rulings = {r for lang in view.languages() for r in view.rulings(lang)}
    schemes = {lang: view.scheme(lang) for lang in view.languages()}
    return {heading.id: view[heading.id] for heading in every}, rulings, schemes


AWKWARD = [
    *("[fig.]", "[/x]", "=SUM(A1)", "-nahme", "'=x", "+1", "@a", "007", "01.1", "a | b", "|"),
    *(
        "\\|",
        "<b>&amp;",
        '"',
        "\x0b",
        "\x1b[31m",
        "_x000B_",
        "_x005F_",
        "\n",
        "\t",
        "é",
        "שלום",
        "😀",
    ),
]
_pieces = st.sampled_from(AWKWARD) | st.text(st.characters(exclude_categories=["Cs"]), max_size=6)
texts = st.lists(_pieces, max_size=3).map(" ".join).map(clean)
filled = texts.filter(bool)
extras = st.lists(
    st.builds(Property, filled | st.just("note"), filled), max_size=2, unique=True
).map(tuple)
terms = st.builds(
    Term,
    filled.map(clean_term),
    st.sampled_from(["", *STATUSES]),
    st.sampled_from(["", "noun", "proper noun", "preposition"]),
    st.sampled_from(["", "m", "n", "common"]),
    texts,
    texts,
    texts,
    st.sampled_from(["", "CH", "Hans"]),
    extras,
)
sections = st.builds(Section, st.lists(terms, max_size=3, unique=True).map(tuple), texts, extras)
fiches = st.builds(
    Fiche,
    filled,
    st.dictionaries(
        st.sampled_from(["fr", "de", "ru", "id", "no", "gsw"]),
        sections.filter(bool),
        min_size=1,
        max_size=3,
    ),
    st.lists(filled, max_size=2, unique=True).map(tuple),
    texts,
    texts,
    extras,
).filter(lambda made: any(made.all_terms()))


def in_short(fiches):
    """Such as `en:lift de:Aufzug✓ de:Lift✗ / pt-BR:trem`."""
    signs = {"preferred": "✓", "admitted": "○", "deprecated": "✗", "": ""}

    def term_in_short(lang, term):
        return f"{Tag(lang, term.region)}:{term.text}{signs[term.status]}"

    return " / ".join(" ".join(term_in_short(*pair) for pair in f.all_terms()) for f in fiches)


def remarks(source):
    return " ".join([*source.notes, *(doubt.remark() for doubt in source.doubts.values())])


def linked(made, broader="", related=""):
    """`linked(fiche("arch", en="arch bridge"), broader="bridge span")`"""
    links = [Link("broader", other) for other in broader.split()]
    return replace(made, links=(*links, *(Link("related", other) for other in related.split())))


def links_in(fiches):
    """Such as `{"arch broader bridge"}`, for the live ones."""
    return {f"{f.id} {link.type} {link.to}" for f in fiches if not f.retired for link in f.links}
