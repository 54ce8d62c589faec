"""The preview and the report of an import."""

from collections.abc import Iterator, Mapping, Sequence

from rich.console import RenderableType
from rich.text import Text

from lexicon.changes.difference import Difference, differences
from lexicon.exchange.doubts import Doubt
from lexicon.exchange.formats import FORMATS
from lexicon.exchange.importing.plan import Plan
from lexicon.fiche import Fiche
from lexicon.review.doublettes import Doublette
from lexicon.text import counted, shortened
from sessions.tasks.importing import ImportOutcome
from tui.show.address import COLLISION_IS_A_COST
from tui.show.differences import in_one_line
from tui.show.fiche import conflict_place, conflict_value, fiche_view
from tui.show.runs import Hanging, Run
from tui.show.style import QUIET, STRONG, WARN, hint, line

#: For each language, the groups of words that have come to share an address.
Collisions = Mapping[str, list[list[str]]]

_MOST_SKIPPED = 20
_MOST_DOUBLETTES = 5
#: The changed fiches that are shown once the import is made.
_MOST_REPORTED = 10
#: A preview shows more of them, as it is there to be read.
_MOST_PREVIEWED = 300
_LONGEST_CHANGED_TITLE = 30
_LONGEST_PAIRED_TITLE = 40
_LONGEST_COLLISION = 44
_WARNING: Run = ("!", WARN)
_REMARK: Run = ("·", QUIET)
_NO_LABEL: Run = ("", "")
#: What the remarks call an option, and what the dialog calls it.
_IN_THE_DIALOG = {
    "use --update replace": "set “stored ones” to “replace their cells”",
    "use --match-on": "set “found by”",
    ", or use --encoding": "",
    "--languages": "“languages”",
}


def doubt_for_command(doubt: Doubt) -> str:
    """A guess that the reader made, with the option that reads it the other way."""
    return f"{doubt.remark()} For {doubt.other.meaning}, use --read {doubt.other.name}."


def doubt_line(doubt: Doubt) -> Text:
    """A guess in the dialog's list: what was found, how it is read, and an example."""
    return line(doubt.found, hint(" → "), (doubt.taken.meaning, STRONG), hint(f"  “{doubt.shown}”"))


def for_dialog(remark: str) -> str:
    """A remark that names the command's options, reworded to name the dialog's fields."""
    remark = remark.replace(" with --languages, such as --languages ", " above, such as: ")
    for option, name in _IN_THE_DIALOG.items():
        remark = remark.replace(option, name)
    return remark


def import_report(
    outcome: ImportOutcome, collisions: Collisions, *, made: bool
) -> Iterator[RenderableType]:
    """The report that the command prints. Unless it is `made`, the import was a dry run."""
    yield _title(outcome)
    doubts = map(doubt_for_command, outcome.source.doubts.values())
    yield from _warnings([*outcome.notes(), *doubts, *_skipped(outcome.plan)])
    yield from _conflicts(outcome.plan, "Find them with `search is:conflict`; settle them on F2.")
    advice = "`check` lists them, and `unite ID ID` joins two."
    yield from _doublettes(outcome.doublettes, advice, ids=made)
    yield from _changes(outcome.plan, _MOST_REPORTED if made else _MOST_PREVIEWED)
    yield from _collisions(collisions)


def import_preview(outcome: ImportOutcome, new: Sequence[Fiche]) -> Iterator[RenderableType]:
    """What the dialog shows before the import. `new` are the first few fiches to be added."""
    yield from _warnings(_dialog_remarks(outcome))
    yield from _conflicts(outcome.plan, "You choose afterwards.")
    yield from _doublettes(outcome.doublettes, "")
    yield from _changes(outcome.plan, _MOST_PREVIEWED)
    if new:
        title = f"New, the first {len(new)}" if len(new) < len(outcome.plan.added) else "New"
        yield line((title, STRONG))
        yield from first_fiches(new)
    elif not outcome.plan.updated:
        yield hint("Nothing would change.")


def import_notice(outcome: ImportOutcome, collisions: Collisions) -> Iterator[RenderableType]:
    """What the dialog shows once the import is made."""
    yield _title(outcome)
    yield from _conflicts(outcome.plan, "c lists them. On each card, < or > chooses.")
    yield from _doublettes(outcome.doublettes, "d shows each beside its twin.")
    doubts = (doubt.remark() for doubt in outcome.source.doubts.values())
    yield from _warnings([*doubts, *_dialog_remarks(outcome)])
    yield from _changes(outcome.plan, _MOST_REPORTED)
    yield from _collisions(collisions)


def first_fiches(fiches: Sequence[Fiche]) -> Iterator[RenderableType]:
    """Each fiche in all its languages, with a blank line after it."""
    for fiche in fiches:
        yield fiche_view(fiche, list(fiche.languages))
        yield ""


def _warnings(remarks: Sequence[str]) -> Iterator[RenderableType]:
    if remarks:
        yield Hanging([(_WARNING, line(remark)) for remark in remarks])


def forecast(plan: Plan) -> str:
    """How many fiches an import would add, change, leave and skip."""
    text = f"{len(plan.added):,} new, {len(plan.updated):,} to change, {plan.unchanged:,} the same"
    return f"{text}, {len(plan.skipped):,} skipped" if plan.skipped else text


def _counts(plan: Plan) -> Text:
    text = f"{len(plan.added):,} added, {len(plan.updated):,} updated, {plan.unchanged:,} unchanged"
    links = plan.new_links()
    if links:
        text += f", {counted(links, 'link')} made"
    return line(text, (f", {len(plan.skipped):,} skipped" if plan.skipped else "", WARN))


def pair_line(pair: Doublette) -> Text:
    """A likely doublette: the newcomer's term, and then the stored one."""
    new, stored = (
        shortened(heading.title(pair.same[0]), _LONGEST_PAIRED_TITLE)
        for heading in (pair.second, pair.first)
    )
    return line(new, hint(" ≈ "), stored)


def _title(outcome: ImportOutcome) -> Text:
    source = outcome.source
    kind = "a table" if source.format == "csv" else FORMATS[source.format].title
    return line((source.path.name, STRONG), hint(f" ({kind})"), ": ", _counts(outcome.plan))


def _dialog_remarks(outcome: ImportOutcome) -> list[str]:
    return [*map(for_dialog, outcome.notes()), *_skipped(outcome.plan)]


def _skipped(plan: Plan) -> Iterator[str]:
    yield from (f"{where}: {why}" for where, why in plan.skipped[:_MOST_SKIPPED])
    if len(plan.skipped) > _MOST_SKIPPED:
        yield f"and {len(plan.skipped) - _MOST_SKIPPED:,} more; `import --json` lists them all"


def _conflicts(plan: Plan, advice: str) -> Iterator[RenderableType]:
    fiches = plan.conflicted()
    if fiches:
        both = f"{counted(len(fiches), 'fiche')} changed on both sides."
        yield from _warnings([f"{both} {advice}"])


def _doublettes(
    pairs: Sequence[Doublette], advice: str, *, ids: bool = False
) -> Iterator[RenderableType]:
    if not pairs:
        return
    look = "looks like a doublette" if len(pairs) == 1 else "look like doublettes"
    rows = [(_WARNING, line(f"{counted(len(pairs), 'newcomer')} {look}. {advice}"))]
    for pair in pairs[:_MOST_DOUBLETTES]:
        named = hint(f"  ids {pair.first.id} {pair.second.id}" if ids else "")
        rows.append((_NO_LABEL, line(pair_line(pair), named)))
    yield Hanging(rows)


def _changes(plan: Plan, most: int) -> Iterator[RenderableType]:
    """A row for each of the first `most` stored fiches that change, with its new conflicts."""
    rows: list[tuple[Run, Text]] = []
    for after in plan.updated[:most]:
        before = plan.before[after.id]
        found = _telling(differences(before, after, plan.fiche_of))
        parts = [in_one_line(found)] if found else []
        for conflict in after.conflicts[len(before.conflicts) :]:
            ours, theirs = (conflict_value(conflict[side]) for side in ("ours", "theirs"))
            place = conflict_place(conflict["path"])
            sides = line(hint("here "), ours, hint(", in the sheet "), theirs)
            parts.append(line((f"conflict in {place}: ", WARN), sides))
        title = line((shortened(before.title(), _LONGEST_CHANGED_TITLE), STRONG), "  ")
        rows.append((_REMARK, line(title, hint(" · ").join(parts))))
    if len(plan.updated) > most:
        rows.append((_NO_LABEL, hint(f"and {len(plan.updated) - most:,} more")))
    if rows:
        yield Hanging(rows)


def _telling(found: Sequence[Difference]) -> list[Difference]:
    """The differences worth telling, without details that have only moved to another term."""

    def detail(item: Difference) -> tuple[str, str]:
        return item.label.partition(" of ")[0], item.before or item.after

    gone = {detail(item) for item in found if not item.after}
    moved = gone & {detail(item) for item in found if not item.before}
    return [item for item in found if item.label != "unsettled" and detail(item) not in moved]


def _collisions(collisions: Collisions) -> Iterator[Text]:
    for lang, groups in collisions.items():
        example = shortened(" / ".join(groups[0]), _LONGEST_COLLISION)
        found = f"{lang}: {counted(len(groups), 'new collision')}"
        yield line(("· ", QUIET), found, hint(f", as {example}"))
    if collisions:
        yield hint(f"Such words would share a short address (Meile, 1961). {COLLISION_IS_A_COST}")
