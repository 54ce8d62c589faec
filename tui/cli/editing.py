"""Adding a fiche."""

from dataclasses import replace

import click

from lexicon.errors import FichierError
from lexicon.fiche import Fiche, Term, new_id
from lexicon.languages import parse_language
from lexicon.text import clean, clean_term, split_values
from tui.cli import options
from tui.cli.output import emit, say, show


def _terms(text: str) -> list[tuple[str, Term]]:
    """The terms of `fr=pont | passerelle`, each with its language."""
    tag, equals, line = text.partition("=")
    if not equals or not split_values(line):
        raise FichierError(f"{text!r} is not LANG=TEXT, such as fr=pont.")
    lang, region = parse_language(tag)
    return [(lang, Term(clean_term(value), region=region)) for value in split_values(line)]


TERMS = options.Parsed("LANG=TEXT", _terms)
TypedTerms = tuple[list[tuple[str, Term]], ...]


@click.command()
@click.option(
    "--term", "terms", type=TERMS, multiple=True, required=True, help="Repeat for each term."
)
@click.argument("more", type=TERMS, nargs=-1, metavar="")
@click.option("--subject", "subjects", multiple=True, help="Repeat for each subject.")
@click.option("--source", default="", help="Where the terms were found.")
@options.as_json
def add(
    terms: TypedTerms, more: TypedTerms, subjects: tuple[str, ...], source: str, as_json: bool
) -> None:
    """Add one fiche, and report its words' collisions.

    \b
    Example:
      fichier add --term "fr=pont en arc" --term de=Bogenbrücke --subject bridges
    """
    from sessions import edits
    from sessions.entering.cost import cost_of, drafted, first_collision, near_terms

    names = tuple(dict.fromkeys(name for line in subjects for name in split_values(line)))
    fiche = Fiche(new_id(), subjects=names, source=clean(source))
    for lang, term in dict.fromkeys(pair for pairs in terms + more for pair in pairs):
        section = fiche.section(lang)
        fiche = fiche.with_section(lang, replace(section, terms=(*section.terms, term)))
    fiche.validate()
    with options.workbench(write=True, needed=False) as bench:
        costs = [cost_of(bench, drafted(bench, fiche), lang) for lang in fiche.languages]
        bench.apply(edits.add(fiche))
        if as_json:
            collisions = [
                {
                    "lang": cost.lang,
                    "word": word.word,
                    "address": word.address,
                    "with": word.partners,
                }
                for cost in costs
                for word in cost.words
                if word.partners
            ]
            emit({"id": fiche.id, "collisions": collisions})
            return
        from tui.show.address import COLLISION_IS_A_COST, cost_lines

        say(f"Added {fiche.id}.")
        for cost in costs:
            show(*cost_lines(cost, only_trouble=True, prefix=f"{cost.lang} "))
            for near in near_terms(bench, fiche, cost.lang):
                if near.kind == "identical":
                    say(f"! {near.lang} {near.term.text} is also on the fiche {near.fiche.id}.")
        if first_collision(costs):
            say(COLLISION_IS_A_COST)
