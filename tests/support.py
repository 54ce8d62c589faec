"""Small makers that many tests share."""

import sys
from dataclasses import replace

from hypothesis import strategies as st

from lexicon import Fiche, Property, Section, Term
from lexicon.fiche import STATUSES
from lexicon.text import clean, clean_term, split_values

COMMAND = [sys.executable, "-m", "tui"]


def fiche(id="", subject="", **terms):
    """`fiche(fr="pont | passerelle", de=Term("Brücke", gender="f"))`"""
    made = Fiche.of(**{lang: split_values(t) for lang, t in terms.items() if isinstance(t, str)})
    for lang, term in terms.items():
        if isinstance(term, Term):
            made = made.with_section(lang, Section((term,)))
    return replace(made, id=id or made.id, subjects=tuple(split_values(subject)))


def fill(lexicon, *fiches):
    with lexicon.transaction("fill"):
        for one in fiches:
            lexicon.save(one)


def contents(lexicon):
    """Everything that a user would call the lexicon, in a form to compare."""
    every = lexicon.headings() + lexicon.headings(retired=True)
    rulings = {r for lang in lexicon.languages() for r in lexicon.rulings(lang)}
    schemes = {lang: lexicon.scheme(lang) for lang in lexicon.languages()}
    return {heading.id: lexicon[heading.id] for heading in every}, rulings, schemes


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
