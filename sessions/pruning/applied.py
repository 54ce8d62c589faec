"""Sessions that have been applied.

Each is stored in the lexicon with all that it changed, so that a colleague can revert it too.
"""

from operator import itemgetter

from lexicon.errors import FichierError
from lexicon.fiche import new_id
from lexicon.languages import language_name
from lexicon.schema import Json
from lexicon.store.record import PRUNINGS, changes_from_json, content
from lexicon.store.revert import Reverted
from lexicon.store.step import Step, StepKind
from lexicon.store.transaction import Transaction
from lexicon.store.view import View
from lexicon.text import counted
from sessions import edits

#: In place of a language, for a clean-up. Its sessions take in the whole lexicon.
CLEAN_UP = ""
#: The date, in a time as it is stored.
DATE = slice(len("YYYY-MM-DD"))


def store(transaction: Transaction, lang: str, details: Json) -> Json:
    """Record a session, with all that its transaction has changed so far."""
    changes = [
        [table, key, content(before), content(after)]
        for table, key, before, after in transaction.changes()
    ]
    named = {"id": new_id(), "step": transaction.id, "lang": lang, "applied": transaction.time}
    record: Json = {**named, "protected": [], **details, "changes": changes}
    transaction.put(PRUNINGS, record)
    return record


def applied_sessions(view: View, lang: str | None = None) -> list[Json]:
    """The records of one language's sessions, or of all: oldest first, reverted ones included."""
    found = (record for record in view.documents(PRUNINGS) if lang in (None, record["lang"]))
    return sorted(found, key=itemgetter("applied"))


def protected_ids(view: View) -> set[str]:
    """The ids of the constituents that retired compounds rely on."""
    standing = (record for record in applied_sessions(view) if "reverted" not in record)
    return {fiche_id for record in standing for fiche_id in record["protected"]}


def kept_keys(view: View, lang: str) -> set[str]:
    """The keys of the proposals that were refused, and are not to be made again."""
    return {
        decision["key"]
        for record in applied_sessions(view)
        for decision in record["decisions"]
        # A word is kept in its own language, and a fiche in all of them.
        if decision["verdict"] == "keep" and (record["lang"] == lang or decision["kind"] != "rare")
    }


def last_session(view: View, lang: str, *, standing: bool) -> Json:
    """The record of the latest session, or the latest still `standing`. None at all is an error."""
    records = applied_sessions(view, lang)
    if standing:
        records = [record for record in records if "reverted" not in record]
    if not records:
        what = "is left to revert" if standing else "has been applied yet"
        session = f"pruning session for {language_name(lang)}" if lang else "clean-up"
        raise FichierError(f"No {session} {what}.")
    return records[-1]


def described(record: Json) -> str:
    """A session in words, to stand in a sentence."""
    decisions = counted(len(record["decisions"]), "decision")
    return f"the session of {record['applied'][DATE]}, with its {decisions}"


def revert(lang: str) -> edits.Edit[Reverted]:
    """Take back the last standing session whole. Its record stays, and so what was kept is kept."""

    def make(transaction: Transaction) -> Reverted:
        record = last_session(transaction.view, lang, standing=True)
        step = Step(
            record.get("step") or record["id"],
            StepKind.PRUNING,
            described(record),
            record.get("changed_by", ""),
            record["applied"],
            changes_from_json(record["changes"]),
        )
        reverted = edits.revert(step).make(transaction)
        transaction.put(PRUNINGS, record | {"changes": [], "reverted": transaction.time})
        return reverted

    return edits.Edit("revert a pruning session" if lang else "revert a clean-up", make)
