"""Bringing files into the lexicon: read them all, work out the changes, then make them at once."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from lexicon.errors import FichierError
from lexicon.exchange.formats import read_entries
from lexicon.exchange.matching import Plan, plan
from lexicon.exchange.source import Entry, Source
from lexicon.fiche import Fiche
from lexicon.heading import heading_of
from lexicon.store.record import changes_from_json, changes_to_json
from lexicon.store.working import WorkingLexicon
from lexicon.support.collector import paused_collector
from lexicon.support.disk import write_work
from lexicon.support.folders import work_folder
from lexicon.support.progress import tracked
from lexicon.text import words
from sessions.workbench import Workbench

Read = tuple[Source, list[Entry]]


@dataclass(frozen=True)
class Outcome:
    source: Source
    plan: Plan


def read_all(sources: Sequence[Source]) -> list[Read]:
    with paused_collector():
        return [(source, list(read_entries(source))) for source in sources]


def rehearse(lexicon: WorkingLexicon, files: Sequence[Read]) -> list[Outcome]:
    """What importing would do. Each file sees the fiches that those before it bring."""
    headings = {h.id: h for h in (*lexicon.headings(), *lexicon.headings(retired=True))}
    planned: dict[str, Fiche] = {}
    outcomes = []

    def fiche_of(key: str) -> Fiche:
        return planned.get(key) or lexicon[key]

    for source, entries in files:
        headings |= {key: heading_of(fiche.to_json()) for key, fiche in planned.items()}
        its = plan(entries, headings.values(), fiche_of)
        its.skipped[:0] = source.skipped
        planned |= {fiche.id: fiche for fiche in its.added + its.updated}
        outcomes.append(Outcome(source, its))
    return outcomes


def bring_in(lexicon: WorkingLexicon, files: Sequence[Read]) -> list[Outcome]:
    """One transaction, which `undo_import` can take back even after a restart."""
    names = ", ".join(source.path.name for source, _ in files)
    with paused_collector(), lexicon.transaction(f"import {names}"):
        outcomes = rehearse(lexicon, files)
        for outcome in outcomes:
            fiches = outcome.plan.added + outcome.plan.updated
            lexicon.save_all(tracked(fiches, "Storing", 2000))
        used = Counter(lang for _, entries in files for _, f in entries for lang in f.languages)
        if hidden := lexicon.add_languages(lang for lang, _ in used.most_common()):
            outcomes[-1].source.note(
                f"Stored, but hidden to keep the editor short: {', '.join(hidden)}."
            )
        changes = lexicon.staged()
    if changes:
        with suppress(OSError):
            _receipt(lexicon).unlink(missing_ok=True)
            write_work(_receipt(lexicon), changes_to_json(changes))
    return outcomes


def undo_import(lexicon: WorkingLexicon) -> int:
    """Take back the last import, keeping later edits. Returns how many records that changed."""
    try:
        changes = changes_from_json(_receipt(lexicon).read_bytes())
    except (OSError, ValueError):
        raise FichierError(f"There is no import into {lexicon.path.name} to undo.") from None
    with lexicon.transaction("undo the last import"):
        lexicon.reverse(changes)
        changed = len(lexicon.staged())
    _receipt(lexicon).unlink()
    return changed


def new_collisions(bench: Workbench, outcome: Outcome) -> dict[str, list[list[str]]]:
    """By language, the groups that hold a word which only the added fiches have."""
    found = {}
    for lang in bench.lexicon.shown_languages():
        brought = Counter(
            words("\n".join(t for fiche in outcome.plan.added for t in fiche.texts(lang)))
        )
        if brought:
            with bench.table(lang) as table:
                groups = table.collisions()
                found[lang] = [g for g in groups if any(brought[w] >= table.count(w) for w in g)]
    return {lang: groups for lang, groups in found.items() if groups}


def _receipt(lexicon: WorkingLexicon) -> Path:
    return work_folder(lexicon.path) / "last-import.json"
