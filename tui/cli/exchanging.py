"""Importing and exporting."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lexicon.languages import DEFAULT_LANGUAGES, LINGUA_FRANCA
from lexicon.schema import Json
from lexicon.support.collector import paused_collector
from lexicon.text import counted
from tui.cli import options
from tui.cli.output import emit, progress_shown, remark, say, show

if TYPE_CHECKING:
    from sessions.tasks.importing import ImportOutcome

_WRITABLE = "tbx tbx2008 html docx xlsx csv tsv tmx skos skos-xml omegat jsonl".split()


def _checked_reading(name: str) -> str:
    from lexicon.exchange.doubts import checked_reading

    return checked_reading(name)


@click.command("import")
@click.argument("files", nargs=-1, required=True, type=options.UserPath())
@click.option("--languages", type=options.TAGS, help="Those of the columns of terms, in order.")
@click.option("--only", type=options.LANGUAGES, help="Keep just these languages.")
@click.option(
    "--update",
    type=click.Choice(["add", "replace"], False),
    default="add",
    help="replace: a changed cell replaces, and an emptied one clears. Default: only add.",
)
@click.option(
    "--match-on", type=options.LANGUAGE, help="Find each row's fiche by its term in this language."
)
@click.option(
    "--read",
    "readings",
    type=options.Parsed("way", _checked_reading),
    multiple=True,
    help="Read a doubtful place the other way, as the report names it.",
)
@click.option("--encoding", default="", help="A text file's encoding, if the guess is wrong.")
@click.option("--dry-run", is_flag=True, help="Report what would change, and change nothing.")
@options.as_json
def import_(
    files: tuple[Path, ...],
    languages: list[str] | None,
    only: list[str] | None,
    update: str,
    match_on: str | None,
    readings: tuple[str, ...],
    encoding: str,
    dry_run: bool,
    as_json: bool,
) -> None:
    """Read termbases, thesauri, tables, PO files or word lists.

    Tables may be CSV, Excel, LibreOffice, Word or Markdown. The format is told from the
    content. If any file is unreadable, nothing changes.

    \b
    Example:
      fichier import terms.xlsx
      fichier import glossary.txt --languages en,fr
      fichier import reviewed.xlsx --update replace --dry-run
      fichier import italian.csv --match-on en
    """
    from lexicon.exchange.source import Source
    from sessions.tasks.importing import bring_in, new_collisions, read_all, rehearse
    from tui.show.importing import doubt_for_command, import_report

    def source(path: Path) -> Source:
        return Source(
            path,
            languages or (),
            only or (),
            encoding,
            readings=readings,
            replacing=update == "replace",
            match_on=match_on or "",
        )

    # Every entry is held to the end, so the collector would walk them all and free none.
    click.get_current_context().with_resource(paused_collector())
    with progress_shown():
        read = read_all(list(map(source, options.matching(files))))
    with options.workbench(write=not dry_run, needed=False) as bench:
        before = bench.finder()
        outcomes = rehearse(bench.view, read) if dry_run else bring_in(bench, read)
        for outcome in outcomes:
            if as_json:
                notes = [*outcome.notes(), *map(doubt_for_command, outcome.source.doubts.values())]
                emit(_outcome_json(outcome) | {"notes": notes})
                for note in notes:
                    remark(f"{outcome.source.path.name}: {note}")
            else:
                found = {} if dry_run else new_collisions(bench, before, outcomes, outcome)
                show(*import_report(outcome, found, made=not dry_run))
    if dry_run:
        remark("This was a dry run: nothing has changed.")


def _outcome_json(outcome: "ImportOutcome") -> Json:
    plan = outcome.plan
    return {
        "added": len(plan.added),
        "updated": len(plan.updated),
        "unchanged": plan.unchanged,
        "skipped": [item._asdict() for item in plan.skipped],
        "conflicts": len(plan.conflicted()),
        "doublettes": len(outcome.doublettes),
        "file": str(outcome.source.path),
        "format": outcome.source.format,
    }


@click.command("undo-import")
def undo_import() -> None:
    """Take back the last import. Edits made since are kept.

    \b
    Example:
      fichier undo-import
    """
    from sessions.tasks import importing
    from tui.show.changes import spared_lines

    with options.workbench(write=True) as bench:
        reverted = importing.undo_import(bench)
        say(f"Took back the changes to {counted(reverted.changed, 'record')}.")
        for spared in spared_lines(reverted):
            say(spared)


@click.command()
@click.argument("file", type=options.FILE)
@click.option(
    "--format",
    "name",
    type=click.Choice(_WRITABLE, False),
    metavar="FORMAT",
    help="One of those above. Default: by the file's suffix.",
)
@click.option(
    "--languages",
    type=options.LANGUAGES,
    help="Just these. The first has a glossary's headwords; for OmegaT, from and to.",
)
@click.option("--subject", default="", help="Just the fiches of this subject.")
@click.option("--where", metavar="QUERY", help="Just the fiches that this query finds.")
@click.option("--title", default="", help="A glossary's title.")
@click.option("--notes", is_flag=True, help="Put internal notes and sources into a glossary too.")
@click.option(
    "--wording",
    type=click.Choice(DEFAULT_LANGUAGES, False),
    help="The language of a glossary's own words, such as “see”. Default: English.",
)
@options.as_json
def export(
    file: Path,
    name: str | None,
    languages: list[str] | None,
    subject: str,
    where: str | None,
    title: str,
    notes: bool,
    wording: str | None,
    as_json: bool,
) -> None:
    """Write the live fiches to a file, or to standard output for -.

    \b
    html, docx      a glossary for a client: a web page, or a Word document
    tbx2008         for OmegaT, Translate Toolkit and Weblate; also the one
                    to try first with MultiTerm and memoQ
    tbx             TBX v3, the current standard and the default for .tbx.
                    OmegaT and Translate Toolkit cannot read it
    xlsx            for a reviewer; corrections can be imported again
    csv, tsv        for a spreadsheet or a script
    tmx             for a translation memory
    skos, skos-xml  for thesaurus tools
    omegat          for OmegaT's glossary folder, in two languages
    jsonl           everything, for another lexicon or a script

    \b
    Example:
      fichier export client.html --languages en,fr --title "Waste terms"
      fichier export terms.tbx --format tbx2008
      fichier export gaps.xlsx --where "subject:waste missing:it"
      fichier export - --format jsonl
    """
    from lexicon.exchange.formats import FORMATS, format_of
    from lexicon.exchange.target import Target
    from sessions.tasks.exporting import export_file, export_to

    is_piped = str(file) == "-"
    with options.workbench() as bench:
        chosen = name or ("jsonl" if is_piped else format_of(file))
        if (title or notes or wording) and not FORMATS[chosen].is_glossary:
            raise click.UsageError(
                "--title, --notes and --wording are for a glossary: html or docx."
            )
        target = Target(chosen, languages or (), title, notes, wording or LINGUA_FRANCA)
        ids = None
        if where is not None or subject:
            ids = options.where(bench, "*" if where is None else where, subject)
        if is_piped:
            sys.stdout.flush()
            _, left_out = export_to(bench.view, sys.stdout.buffer, target, ids, may_be_empty=True)
        else:
            count, left_out = export_file(bench, file, target, ids)
            if as_json:
                emit({"file": str(file), "fiches": count, "left_out": left_out})
            remark(f"Wrote {counted(count, 'fiche')} to {file}.")
    for line in left_out:
        remark(line)
    if chosen == "tbx" and not name:
        remark("This is TBX v3. For OmegaT or Translate Toolkit, add --format tbx2008.")
