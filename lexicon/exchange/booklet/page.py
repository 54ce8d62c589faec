"""The glossary as one web page. It is whole without its script, which searches and re-sorts."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from importlib.resources import files
from typing import BinaryIO

from lexicon.exchange.booklet.contents import Booklet, Passage, shown_status
from lexicon.exchange.pages import html_text, page_opening
from lexicon.exchange.target import Target
from lexicon.fiche import Fiche, Term
from lexicon.languages import Tag
from lexicon.languages.alphabets import is_right_to_left
from lexicon.support.progress import tracked


def write(fiches: Sequence[Fiche], file: BinaryIO, target: Target) -> None:
    """Write the page, with its style and its script inside it."""
    for line in _page(Booklet(fiches, target)):
        file.write(f"{line}\n".encode())


def _page(booklet: Booklet) -> Iterator[str]:
    first = booklet.languages[0]
    yield page_opening(booklet.title, _own_file("page.css"), booklet.wording.lang)
    yield f'<header><h1 dir="auto">{html_text(booklet.title)}</h1>'
    yield f'<p class="about">{html_text(booklet.about())}</p></header>'
    yield from _controls(booklet)
    yield "<main>"
    yield from _letters(booklet, first, partial(_article, booklet, first=first))
    yield "</main>"
    # For the switch: each language's alphabet, with a blank where an article is to go.
    if len(booklet.languages) > 1:
        for lang in booklet.languages:
            yield f'<template data-language="{html_text(lang)}">'
            yield from _letters(booklet, lang, _blank)
            yield "</template>"
    yield f"<script>\n{_own_file('page.js')}</script>\n</html>"


def _controls(booklet: Booklet) -> Iterator[str]:
    """The search box and the switch of languages, hidden until the script shows them."""
    wording = booklet.wording
    search = html_text(wording["search"])
    yield '<div id="controls" role="search" hidden><div>'
    yield f'<input id="search" type="search" placeholder="{search}" aria-label="{search}">'
    yield f"<label{' hidden' if len(booklet.languages) < 2 else ''}>{wording['headwords']} "
    yield '<select id="language" autocomplete="off">'
    for lang in booklet.languages:
        yield f'<option value="{html_text(lang)}">{html_text(wording.language(lang))}</option>'
    yield "</select></label></div>\n<nav></nav></div>"
    outcomes = ("found", "found_in_text", "nothing")
    texts = " ".join(f'data-{name}="{html_text(wording[name])}"' for name in outcomes)
    yield f'<p id="found" role="status" {texts}></p>'


def _letters(booklet: Booklet, lang: str, article: Callable[[int], str]) -> Iterator[str]:
    """A section for each letter of a language. `article` gives the HTML for an article's number."""
    letters = tracked(booklet.letters(lang), "Writing", every=1)
    for place, (heading, headwords) in enumerate(letters):
        yield f'<section id="letter{place}"><h2>{html_text(heading)}</h2>'
        for number, synonym in headwords:
            yield _cross_reference(booklet, number, synonym, lang) if synonym else article(number)
        yield "</section>"


def _blank(number: int) -> str:
    """The mark that the script replaces by an article."""
    return f'<hr data-article="e{number}">'


def _cross_reference(booklet: Booklet, number: int, synonym: Term, lang: str) -> str:
    """A synonym's line in the alphabet, which leads to its article."""
    _, headword = booklet.headword(number, lang)
    word = booklet.leading_word(synonym, headword)
    marked = _term(synonym, lang) + _status(booklet, synonym, ())
    return f'<p class="see">{marked} → {word} {_link(booklet, number, lang)}</p>'


def _article(booklet: Booklet, number: int, first: str) -> str:
    fiche = booklet.fiches[number]
    parts = [_language(booklet, number, lang) for lang in booklet.languages_of(number, first)]
    ending = [
        f'<p class="links"><span class="label">{booklet.wording[relation]}</span> '
        + " · ".join(_link(booklet, other, first) for other in others)
        + "</p>"
        for relation, others in booklet.links(number, first)
    ]
    ending += (_passage(passage, 'dir="auto"') for passage in booklet.notes(number))
    if fiche.subjects:
        subjects = " · ".join(f"<bdi>{html_text(name)}</bdi>" for name in fiche.subjects)
        label = f'<span class="label">{booklet.wording["subject"]}</span>'
        ending.append(f'<p class="subjects">{label} {subjects}</p>')
    return f'<article id="e{number}">{"".join(parts)}<footer>{"".join(ending)}</footer></article>'


def _language(booklet: Booklet, number: int, lang: str) -> str:
    """One language of an article: its code, its terms and its prose."""
    terms = booklet.fiches[number].ranked_terms(lang)
    listed = "; ".join(
        _term(term, lang, booklet.wording.grammar(term)) + _status(booklet, term, terms)
        for term in terms
    )
    passages = "".join(
        _passage(passage, _language_attributes(lang)) for passage in booklet.passages(number, lang)
    )
    name = f'<abbr title="{html_text(booklet.wording.language(lang))}">{html_text(lang)}</abbr>'
    line = f'<p class="terms">{listed}</p>' if terms else ""
    return f'<div data-language="{html_text(lang)}">{name}{line}{passages}</div>'


def _term(term: Term, lang: str, grammar: str = "") -> str:
    kind = ' class="deprecated"' if term.status == "deprecated" else ""
    text = f"<dfn{kind} {_language_attributes(lang, term.region)}>{html_text(term.text)}</dfn>"
    return f"{text} <i>{html_text(grammar)}</i>" if grammar else text


def _status(booklet: Booklet, term: Term, among: Sequence[Term]) -> str:
    status = shown_status(term, among)
    return f' <small class="{status}">{booklet.wording[status]}</small>' if status else ""


def _link(booklet: Booklet, number: int, wanted: str) -> str:
    lang, term = booklet.headword(number, wanted)
    attributes = _language_attributes(lang, term.region)
    return f'<a href="#e{number}" {attributes}>{html_text(term.text)}</a>'


def _passage(passage: Passage, attributes: str) -> str:
    text = "<br>".join(map(html_text, passage.lines))
    if not passage.label:
        return f'<p class="prose" {attributes}>{text}</p>'
    label = f'<span class="label">{html_text(passage.label)}</span>'
    return f'<p class="aside">{label} <span class="prose" {attributes}>{text}</span></p>'


def _language_attributes(lang: str, region: str = "") -> str:
    direction = "rtl" if is_right_to_left(lang, region) else "ltr"
    return f'lang="{html_text(str(Tag(lang, region)))}" dir="{direction}"'


def _own_file(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")
