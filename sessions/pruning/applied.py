"""Sessions that have been applied.

Each is stored in the lexicon with all that it changed, so that a colleague can revert it too.
"""

from collections.abc import Iterator

from lexicon.errors import FichierError
from lexicon.exchange.glossary_pages import markdown_text
from lexicon.languages import language_name
from lexicon.schema import Json
from lexicon.store.record import PRUNINGS, changes_from_json
from lexicon.store.revert import Reverted
from lexicon.store.step import Step, StepKind
from lexicon.store.transaction import Transaction
from lexicon.store.view import View
from sessions import edits

_TOTALS = {
    "fiches": "Fiches",
    "words": "Words with an address",
    "collisions": "Words in a collision",
    "bits": "Bits an address",
    "memory": "Memory, in bits",
    "lost": "Running text lost",
}
_HEADINGS = {
    "rare": "Left without an address",
    "duplicate": "Merged",
    "inferable": "Retired as inferable",
    "international": "Retired as international",
}


def applied_sessions(view: View, lang: str = "") -> list[Json]:
    """Oldest first, reverted ones included."""
    found = (record for record in view.documents(PRUNINGS) if lang in ("", record["lang"]))
    return sorted(found, key=lambda record: record["applied"])


def protected_ids(view: View) -> set[str]:
    """The constituents that retired compounds rely on."""
    standing = (record for record in applied_sessions(view) if "reverted" not in record)
    return {fiche_id for record in standing for fiche_id in record["protected"]}


def kept_keys(view: View, lang: str) -> set[str]:
    """The proposals that were refused, and are not to be made again."""
    return {
        decision["key"]
        for record in applied_sessions(view)
        for decision in record["decisions"]
        # A word is kept in its own language, and a fiche in all of them.
        if decision["verdict"] == "keep" and (record["lang"] == lang or decision["kind"] != "rare")
    }


def last_session(view: View, lang: str, *, standing: bool) -> Json:
    records = applied_sessions(view, lang)
    records = [record for record in records if not (standing and "reverted" in record)]
    if not records:
        what = "is left to revert" if standing else "has been applied yet"
        raise FichierError(f"No pruning session for {language_name(lang)} {what}.")
    return records[-1]


def revert(lang: str) -> edits.Edit[Reverted]:
    """Take back the last standing session whole. Its record stays, and so what was kept is kept."""

    def make(transaction: Transaction) -> Reverted:
        record = last_session(transaction.view, lang, standing=True)
        step = Step(
            record.get("step") or record["id"],
            StepKind.PRUNING,
            f"the session of {record['applied'][:10]}",
            record.get("changed_by", ""),
            record["applied"],
            changes_from_json(record["changes"]),
        )
        reverted = edits.revert(step).make(transaction)
        transaction.put(PRUNINGS, record | {"changes": [], "reverted": transaction.time})
        return reverted

    return edits.Edit("revert a pruning session", make)


def report(record: Json) -> str:
    return "\n".join(_report_lines(record)) + "\n"


def _report_lines(record: Json) -> Iterator[str]:
    yield f"# Pruning of {language_name(record['lang'])}, {record['applied'][:10]}\n"
    if record["budget"]:
        ranks = ", ".join(map(str, record["scheme"]))
        yield f"The budget was {record['budget']} bits an address. Ranks adopted: {ranks}.\n"
    if "reverted" in record:
        yield f"This session was reverted on {record['reverted'][:10]}.\n"
    yield "| | Before | After |\n| --- | ---: | ---: |"
    for name, label in _TOTALS.items():
        form = ".4%" if name == "lost" else ","
        yield f"| {label} | {record['before'][name]:{form}} | {record['after'][name]:{form}} |"
    groups: dict[str, list[Json]] = {heading: [] for heading in (*_HEADINGS.values(), "Kept")}
    for decision in record["decisions"]:
        groups["Kept" if decision["verdict"] == "keep" else _HEADINGS[decision["kind"]]].append(
            decision
        )
    for heading, decisions in groups.items():
        if decisions:
            yield f"\n## {heading} ({len(decisions):,})\n"
            yield from (
                f"- **{markdown_text(d['title'])}**: {markdown_text(d['why'])}" for d in decisions
            )
