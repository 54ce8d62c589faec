"""Changing fiches by the hundred, uniting and linking them, and going back."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

import click

from lexicon.errors import FichierError
from lexicon.text import counted, shortened, valid_unicode
from tui.cli import options
from tui.cli.output import emit, remark, say, show

if TYPE_CHECKING:
    from lexicon.changes.amend import Amendment
    from lexicon.fiche import Fiche
    from sessions.workbench import Workbench

_EXAMPLES_SHOWN = 10
#: Printed lines wrap, so nothing in them need be cut.
_WIDE = 200
#: The values of a repeated option, each written FIELD=VALUE.
Pairs = tuple[str, ...]


def _amendments(
    sets: Pairs,
    replacements: tuple[tuple[str, str, str], ...],
    removals: Pairs,
    additions: Pairs,
    languages: list[str],
) -> Iterator["Amendment"]:
    """The changes that the options ask for, in the order in which they are made."""
    from lexicon.changes.amend import Verb, amendment
    from lexicon.fields import parse_field

    def parsed(verb: Verb, pairs: Pairs) -> Iterator["Amendment"]:
        for pair in pairs:
            name, equals, value = pair.partition("=")
            if not equals:
                raise FichierError(f"--{verb} takes FIELD=VALUE, and not {shortened(pair, 40)!r}.")
            yield amendment(verb, parse_field(name, languages), value)

    try:
        yield from parsed(Verb.SET, sets)
        for name, old, new in replacements:
            yield amendment(Verb.REPLACE, parse_field(name, languages), old, new)
        yield from parsed(Verb.REMOVE, removals)
        yield from parsed(Verb.ADD, additions)
    except FichierError as error:
        raise click.UsageError(str(error)) from None


@click.command()
@click.option("--where", required=True, metavar="QUERY", help="As for search; * is every fiche.")
@click.option("--set", "sets", multiple=True, metavar="F=V", help="With no V, empty the field.")
@click.option(
    "--replace",
    "replacements",
    multiple=True,
    nargs=3,
    metavar="F OLD NEW",
    help="Text inside each of the field's values.",
)
@click.option("--remove", "removals", multiple=True, metavar="F=V", help="Take out one value.")
@click.option("--add", "additions", multiple=True, metavar="F=V", help="Add one value.")
@click.option("--retire", is_flag=True, help="Retire the fiches.")
@click.option("--restore", is_flag=True, help="Bring back what is:retired finds.")
@click.option("--dry-run", is_flag=True, help="Report what would change, and change nothing.")
@options.as_json
def edit(
    where: str,
    sets: Pairs,
    replacements: tuple[tuple[str, str, str], ...],
    removals: Pairs,
    additions: Pairs,
    retire: bool,
    restore: bool,
    dry_run: bool,
    as_json: bool,
) -> None:
    """Change every fiche that a query finds, in one step.

    A field F is subject, source, note, a language such as fr, one of its details such as status:fr
    or definition:en, or extra:NAME. The changes are made in the order in which they are listed
    below, and values are compared exactly.

    \b
    Example:
      fichier edit --where subject:waste --remove subject=waste --add subject=refuse
      fichier edit --where 'de:"Müllanalyse"' --replace de Müll Abfall --dry-run
    """
    from sessions.browsing import changing

    if retire and restore:
        raise click.UsageError("Give --retire or --restore, and not both.")
    if not (sets or replacements or removals or additions or retire or restore):
        raise click.UsageError("Give --set, --add, --remove, --replace, --retire or --restore.")
    with options.workbench(write=not dry_run) as bench:
        amendments = _amendments(sets, replacements, removals, additions, bench.view.languages())
        change = changing.BulkChange(tuple(amendments), retire if retire or restore else None)
        ids = options.where(bench, where)
        try:
            if dry_run:
                tally = changing.rehearse(bench.view, ids, change)
            else:
                tally = bench.apply(changing.edit(ids, change)).result
        except FichierError as error:
            raise FichierError(f"{error} Nothing was changed.") from None
        if as_json:
            emit({"matched": tally.matched, "changed": tally.changed})
        else:
            from tui.show.differences import examples, tally_line

            show(tally_line(tally, "would change" if dry_run else "changed"))
            if tally.changed:
                show(examples(tally, bench.view.shown_languages()[0], _EXAMPLES_SHOWN))
    if restore and ids and not tally.changed:
        remark("These fiches are live. To find retired ones, add is:retired to the query.")
    if dry_run:
        remark("This was a dry run: nothing has changed.")


@click.command()
@click.argument("ids", nargs=-1, required=True, metavar="ID ID…")
@options.as_json
def unite(ids: tuple[str, ...], as_json: bool) -> None:
    """Make one fiche of several.

    The first keeps its id and takes all that the others have, links too. They are retired.

    \b
    Example:
      fichier unite 5194 9278
    """
    from sessions.tasks import uniting

    if len(ids) < 2:
        raise click.UsageError("Give the ids of two fiches or more.")
    with options.workbench(write=True) as bench:
        fiche = bench.apply(uniting.unite(ids)).result
        _print_fiche(bench, fiche, as_json)
        if not as_json:
            remark(f"United under the id {fiche.id}. Retired: {', '.join(ids[1:])}.")


@click.command()
@click.argument("start", metavar="FROM")
@click.argument("relation", type=click.Choice(["broader", "narrower", "related"], False))
@click.argument("other", metavar="TO")
@click.option("--remove", is_flag=True, help="Take the link away.")
@options.as_json
def link(start: str, relation: str, other: str, remove: bool, as_json: bool) -> None:
    """Link two fiches, by the ids that `search` shows.

    With broader, TO is the broader concept of FROM. A link that would make a cycle is refused.
    To find all that is narrower than a fiche, search for under:ID.

    \b
    Example:
      fichier link 9278 broader 5194
      fichier link 9278 related 8 --remove
    """
    from lexicon.links import Relation, Tie
    from sessions.tasks import linking

    with options.workbench(write=True) as bench:
        tie = Tie(Relation(relation), other)
        fiche, step = bench.apply(linking.link(start, tie, remove=remove))
        _print_fiche(bench, fiche, as_json)
    if not step:
        remark("That link was there already.")


def _print_fiche(bench: "Workbench", fiche: "Fiche", as_json: bool) -> None:
    if as_json:
        emit(fiche.to_json())
        return
    from sessions.tasks.linking import link_groups
    from tui.show.fiche import fiche_view
    from tui.show.links import MOST_SHOWN

    languages = bench.view.shown_languages()
    links = link_groups(bench.finder().facets, fiche, languages[0], most=MOST_SHOWN)
    show(fiche_view(fiche, languages, links=links))


@click.command()
@options.as_json
def undo(as_json: bool) -> None:
    """Take back the last change, whichever run made it.

    Later work of others is kept. Run it again to go further back.

    \b
    Example:
      fichier undo
    """
    from sessions.history import undo_last
    from tui.show.changes import spared_lines

    with options.workbench(write=True) as bench:
        reverted = undo_last(bench)
        if as_json:
            spared = [{"id": item.key, "why": item.why} for item in reverted.spared]
            emit({"undone": reverted.label, "changed": reverted.changed, "spared": spared})
            return
        say(f"Undone: {reverted.label}. {counted(reverted.changed, 'record')} taken back.")
        for text in spared_lines(reverted):
            say(text)


@click.command()
@click.argument("fiche_id", metavar="ID")
@options.as_json
def history(fiche_id: str, as_json: bool) -> None:
    """Show each version of a fiche, from the current one back.

    \b
    Example:
      fichier history 5194
    """
    from lexicon.changes.difference import differences
    from sessions.history import versions_of
    from tui.show.differences import compared
    from tui.show.fiche import fiche_view
    from tui.show.history import version_line

    with options.workbench() as bench:
        versions = versions_of(bench, valid_unicode(fiche_id))
        languages = bench.view.shown_languages()
    if as_json:
        for version in versions:
            emit(version.fiche.to_json())
        return
    for version, earlier in pairwise(versions):
        found = differences(earlier.fiche, version.fiche, bench.view.get)
        show(version_line(version, _WIDE), compared(found, "before", "after"), "")
    show(version_line(versions[-1], _WIDE), fiche_view(versions[-1].fiche, languages))
