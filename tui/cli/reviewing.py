"""Checking, pruning, and the memory report."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from lexicon.text import counted, shortened
from tui.cli import options
from tui.cli.output import emit, remark, say, show

if TYPE_CHECKING:
    from lexicon.review.finding import Fault, Finding
    from sessions.workbench import Workbench

_ROWS_A_PAGE = 10
_MOST_IDS = 6
#: Of a row of the memory report, which then fits a terminal of 80 columns.
_ROW_WIDTH = 78


def _correctable_kinds() -> list[str]:
    from lexicon.review.mending import CORRECTABLE

    return sorted(CORRECTABLE)


@click.command()
@click.option("--style", is_flag=True, help="Also what departs from the lexicon's own house style.")
@click.option(
    "--unused",
    type=options.UserPath(),
    metavar="PATH",
    help="Also the fiches that are in none of these texts.",
)
@click.option(
    "--fix",
    type=options.Parsed("kind", str, _correctable_kinds),
    help="Make the corrections of one kind, as one step.",
)
@click.option("--revert", is_flag=True, help="Take back the last --fix or clean-up.")
@click.option("--report", type=options.UserPath(), help="Write the last of them as Markdown.")
@options.as_json
def check(
    style: bool,
    unused: Path | None,
    fix: str | None,
    revert: bool,
    report: Path | None,
    as_json: bool,
) -> int:
    """List what may be wrong in the lexicon. Exits 1 if there is anything.

    --unused takes a file or a folder of documents and parallel text, as `extract` does. What it
    finds then waits under Prune (F7), where it can be retired.

    --fix takes typing-error, stray-space, mixed-scripts, wrong-language, dangling-link and
    link-as-property; and of the house style capital, article, plural, gloss, several-terms,
    same-as-definition and subject-variant.

    \b
    Example:
      fichier check --style
      fichier check --unused texts
      fichier check --fix typing-error --report mended.md
    """
    from sessions import reports
    from sessions.pruning.applied import CLEAN_UP
    from sessions.pruning.unused import survey_use

    if fix is not None and revert:
        raise click.UsageError("Choose one of --fix and --revert.")
    if unused and (fix is not None or revert or report):
        raise click.UsageError("--unused only lists, so it has no --fix, --revert or --report.")
    kind = None if fix is None else _correctable(fix)
    _require_folder(report)
    if not (kind or revert or report):
        with options.workbench() as bench:
            usage = survey_use(bench, unused) if unused else None
            findings = reports.check(bench, style=style, more=usage.findings if usage else ())
        _list_findings(findings, as_json)
        if usage:
            remark("\n".join([*usage.remarks, usage.summary]))
        remark(f"{counted(len(findings), 'finding')}.")
        return 1 if findings else 0
    with options.workbench(write=bool(kind) or revert) as bench:
        if revert:
            _revert(bench, CLEAN_UP)
        elif kind and not _fix(bench, kind, as_json):
            return 0
        _write_report(bench, CLEAN_UP, report)
    return 0


def _correctable(typed: str) -> "Fault":
    """The kind of finding that `--fix` names. One that has no corrections is wrong usage."""
    from lexicon.review.mending import CORRECTABLE

    for kind in CORRECTABLE:
        if kind == typed.strip().lower():
            return kind
    needing_a_person = {
        "duplicate": "Doublettes need a person to confirm them, under Prune (F7) or with `unite`.",
        "unused": "Unused fiches are retired under Prune (F7), after `check --unused`.",
    }
    why = needing_a_person.get(typed, f"There are no corrections of the kind {typed!r}.")
    raise click.UsageError(f"{why} --fix takes {', '.join(sorted(CORRECTABLE))}.")


def _fix(bench: "Workbench", kind: "Fault", as_json: bool) -> bool:
    """Make and list the corrections of one kind. Returns whether there were any."""
    from lexicon.review.finding import STYLE
    from sessions.pruning.cleanup import CleanUp

    fixed = CleanUp(bench, style=kind in STYLE).fix(kind)
    _list_findings(fixed, as_json)
    made = f"{counted(len(fixed), 'correction')} made; `check --revert` takes them back."
    remark(made if fixed else f"There is nothing to correct of the kind {kind}.")
    doubtful = sum(not finding.is_sure for finding in fixed)
    if doubtful == 1:
        remark("The last one was less than sure, and is worth reading.")
    elif doubtful:
        remark(f"The last {doubtful:,} were less than sure, and are worth reading.")
    return bool(fixed)


def _list_findings(findings: "list[Finding]", as_json: bool) -> None:
    from lexicon.review.finding import Fault
    from tui.show.style import GOOD, WARN, hint, line

    # Their messages name the correction already.
    told = (Fault.TYPING_ERROR, Fault.SUBJECT_VARIANT)
    for finding in findings:
        if as_json:
            found = {"kind": str(finding.kind), "ids": finding.ids, "message": finding.message}
            correction = {"lang": finding.lang, "wrong": finding.wrong, "right": finding.right}
            sureness = {"confidence": finding.confidence} if finding.kind is Fault.DUPLICATE else {}
            emit(found | (correction if finding.right else {}) | sureness)
        else:
            is_untold = finding.right and finding.kind not in told
            right = f" → {shortened(finding.right)}" if is_untold else ""
            ids = hint(" ".join(finding.ids[:_MOST_IDS]))
            show(line((finding.kind, WARN), f"  {finding.message}", (right, GOOD), "  ", ids))


@click.command()
@click.option("--lang", type=options.LANGUAGE, help="The language, such as fr.")
@options.budget
@click.option("--copy", type=options.UserPath(), help="Write a reduced copy, and change nothing.")
@click.option("--max-bits", type=click.IntRange(1), help="For the copy: its memory, at most.")
@click.option("--max-fiches", type=click.IntRange(1), help="For the copy: its fiches, at most.")
@click.option("--apply", is_flag=True, help="Take every proposal, as one session.")
@click.option("--revert", is_flag=True, help="Take back the last applied session.")
@click.option(
    "--report", type=options.UserPath(), help="Write the last applied session as Markdown."
)
@options.as_json
def prune(
    lang: str | None,
    budget: int | None,
    copy: Path | None,
    max_bits: int | None,
    max_fiches: int | None,
    apply: bool,
    revert: bool,
    report: Path | None,
    as_json: bool,
) -> None:
    """Fit a smaller memory (Meile, Reifler, Wall). It is an economy, not a verdict on a term.

    \b
    Example:
      fichier prune --lang fr --budget 30
      fichier prune --lang de --copy pocket.json --max-fiches 100
      fichier prune --lang fr --apply --report pruned.md
      fichier prune --lang fr --revert
    """
    if apply and revert:
        raise click.UsageError("Choose one of --apply and --revert.")
    if copy:
        if apply or revert or report:
            raise click.UsageError(
                "--copy changes nothing, so it has no --apply, --revert or --report."
            )
        if max_bits and max_fiches:
            raise click.UsageError("Choose one of --max-bits and --max-fiches.")
        _require_folder(copy)
        _copy(lang, budget, copy, max_fiches, max_bits, as_json)
        return
    if max_bits or max_fiches:
        raise click.UsageError("--max-bits and --max-fiches are limits for --copy FILE.")
    if not lang:
        raise click.UsageError("Missing option '--lang'.")
    _require_folder(report)
    with options.workbench(write=apply or revert) as bench:
        if revert:
            _revert(bench, lang)
        elif apply or not report:
            _propose(bench, lang, budget, apply, as_json)
        _write_report(bench, lang, report)


def _copy(
    lang: str | None,
    budget: int | None,
    path: Path,
    max_fiches: int | None,
    max_bits: int | None,
    as_json: bool,
) -> None:
    """Write a reduced copy: within the limit if there is one, and else with every proposal."""
    from lexicon.languages import language_name
    from sessions.pruning.reduced import Limit, main_language, summary, write_reduced
    from sessions.pruning.session import Session

    with options.workbench() as bench:
        session = Session(bench, lang or main_language(bench.view), budget, only_keeps=True)
        taken = [] if max_bits or max_fiches else session.pending()
        reduced = write_reduced(bench, session, taken, Limit(max_fiches, max_bits), path)
    if as_json:
        emit({"file": str(path), "fiches": reduced.totals.fiches, "bits": reduced.totals.memory})
    else:
        memory = f"a memory of {language_name(session.lang)}"
        say(f"Wrote {path}, {memory}: {summary(reduced, session.before)}.")


def _propose(bench: "Workbench", lang: str, budget: int | None, apply: bool, as_json: bool) -> None:
    """List the proposals for a smaller memory, and with `apply` take them."""
    from sessions.pruning.session import Session
    from tui.show.pruning import totals_view
    from tui.show.style import STRONG, WARN, hint, line

    session = Session(bench, lang, budget, only_keeps=True)
    savings = session.take_all()
    if apply:
        savings = [(proposal, saving) for proposal, saving in savings if session.verdict(proposal)]
        if savings or session.new_scheme() is not None:
            session.apply()
    for proposal, saving in savings:
        if as_json:
            subject = {"word": proposal.word} if proposal.word else {"ids": proposal.ids}
            emit({"kind": proposal.kind, **subject, "why": proposal.why, "saving": str(saving)})
        else:
            why = hint(f"  {proposal.why}; saves {saving}")
            show(line((proposal.kind, WARN), "  ", (proposal.title, STRONG), why))
    if not as_json:
        show("", totals_view(session.before, session.totals()))
    if session.misspelt:
        words = shortened(", ".join(session.misspelt), 80)
        remark(f"Misspelt, and so to be corrected by `check --fix typing-error`: {words}.")
    undoing = f"applied; `prune --lang {lang} --revert` takes it back"
    remark(f"{counted(len(savings), 'proposal')} {undoing if apply and savings else 'listed'}.")


def _revert(bench: "Workbench", lang: str) -> None:
    from sessions.pruning import applied
    from tui.show.changes import spared_lines

    reverted = bench.apply(applied.revert(lang)).result
    remark("\n".join([f"Reverted {reverted.label}.", *spared_lines(reverted)]))


def _write_report(bench: "Workbench", lang: str, path: Path | None) -> None:
    from sessions.pruning.applied import last_session
    from sessions.pruning.report import report
    from sessions.tasks.exporting import write_text

    if path:
        write_text(bench, path, report(last_session(bench.view, lang, standing=False)))


def _require_folder(path: Path | None) -> None:
    if path and not path.absolute().parent.is_dir():
        raise click.UsageError(f"There is no folder {path.parent} for {path.name}.")


@click.command()
@options.lang
@options.as_json
def memory(lang: str, as_json: bool) -> None:
    """Report what a language costs to store (Wall, Reifler).

    \b
    Example:
      fichier memory --lang de
    """
    from sessions.reports import memory_report
    from tui.show.memory import PAGES, row_line
    from tui.show.style import heading, hint

    with options.workbench() as bench:
        report = memory_report(bench, lang)
    if as_json:
        emit(report.to_json())
        return
    for title, make in PAGES.items():
        page = make(report)
        most = max((row.value for row in page.rows), default=0)
        rows = page.rows if title == "Lengths" else page.rows[:_ROWS_A_PAGE]
        show(
            heading(title),
            hint(page.about),
            *(row_line(row, page, most, _ROW_WIDTH) for row in rows),
            "",
        )
