"""Importing and exporting."""

import sys
from pathlib import Path

import click

from lexicon.support.collector import paused_collector
from lexicon.text import counted
from tui.cli import options
from tui.cli.output import emit, progress_shown, remark, say, show


@click.command("import")
@click.argument("files", nargs=-1, required=True, type=options.UserPath())
@click.option("--languages", type=options.TAGS, help="The columns of a file without a header.")
@click.option("--only", type=options.LANGUAGES, help="Keep just these languages.")
@click.option("--encoding", default="", help="A text file's encoding, if the guess is wrong.")
@click.option("--dry-run", is_flag=True, help="Report what would change, and change nothing.")
@options.as_json
def import_(
    files: tuple[Path, ...],
    languages: list[str] | None,
    only: list[str] | None,
    encoding: str,
    dry_run: bool,
    as_json: bool,
) -> None:
    """Read TBX, MultiTerm XML, TMX, SKOS, tables or word lists.

    The format is told from the content. If any file is unreadable, nothing changes.

    \b
    Example:
      fichier import terms.xlsx
      fichier import glossary.txt --languages en,fr
    """
    from lexicon.exchange.source import Source
    from sessions.importing import bring_in, new_collisions, read_all, rehearse
    from tui.show.importing import import_report

    # Every entry is held to the end, so the collector would walk them all and free none.
    click.get_current_context().with_resource(paused_collector())
    with progress_shown():
        paths = options.matching(files)
        read = read_all([Source(path, languages or (), only or (), encoding) for path in paths])
    with options.workbench(write=not dry_run, needed=False) as bench:
        before = bench.finder()
        outcomes = rehearse(bench.view, read) if dry_run else bring_in(bench, read)
        for outcome in outcomes:
            plan, source = outcome.plan, outcome.source
            if as_json:
                counts = {"added": len(plan.added), "updated": len(plan.updated)}
                skipped = [item._asdict() for item in plan.skipped]
                more = {"file": str(source.path), "format": source.format, "notes": source.notes}
                emit(counts | {"unchanged": plan.unchanged, "skipped": skipped} | more)
                for note in source.notes:
                    remark(f"{source.path.name}: {note}")
            else:
                found = {} if dry_run else new_collisions(bench, before, outcomes, outcome)
                show(*import_report(outcome, found))
    if dry_run:
        remark("This was a dry run: nothing has changed.")


@click.command("undo-import")
def undo_import() -> None:
    """Take back the last import. Edits made since are kept.

    \b
    Example:
      fichier undo-import
    """
    from sessions import importing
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
    type=click.Choice("tbx tbx2008 xlsx csv tsv tmx skos skos-xml omegat jsonl".split(), False),
    help="Default: by the file's suffix.",
)
@click.option("--languages", type=options.LANGUAGES, help="Just these; for OmegaT, from and to.")
@click.option("--subject", default="", help="Just the fiches of this subject.")
@click.option("--where", metavar="QUERY", help="Just the fiches that this query finds.")
@options.as_json
def export(
    file: Path,
    name: str | None,
    languages: list[str] | None,
    subject: str,
    where: str | None,
    as_json: bool,
) -> None:
    """Write the live fiches to a file, or to standard output for -.

    \b
    Example:
      fichier export terms.tbx
      fichier export gaps.xlsx --where "subject:waste missing:it"
      fichier export - --format jsonl
    """
    from lexicon.exchange.formats import write_to
    from sessions.exporting import chosen_fiches, export_file

    with options.workbench() as bench:
        ids = None
        if where is not None or subject:
            ids = options.where(bench, "*" if where is None else where, subject)
        if str(file) == "-":
            sys.stdout.flush()
            fiches = chosen_fiches(bench, ids, languages or ())
            left_out = write_to(fiches, sys.stdout.buffer, name or "jsonl", languages or ())
        else:
            count, left_out = export_file(bench, file, name or "", ids, languages or ())
            if as_json:
                emit({"file": str(file), "fiches": count, "left_out": left_out})
            remark(f"Wrote {counted(count, 'fiche')} to {file}.")
    for line in left_out:
        remark(line)


COMMANDS = [import_, undo_import, export]
