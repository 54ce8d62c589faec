"""A language stays listed for as long as some fiche uses it, whatever a revert or a merge does."""

from collections.abc import Sequence

from lexicon.schema import Json
from lexicon.store.author import now
from lexicon.store.lineage import succeeding
from lexicon.store.record import HIDDEN, LANGUAGES, SETTINGS, Change, Tables
from lexicon.store.snapshot import Snapshot
from lexicon.store.view import View


def still_used(earlier: Sequence[View], later: View) -> list[str]:
    """The languages that were listed and are no longer, though fiches have terms in them."""
    listed = (lang for view in earlier for lang in view.languages())
    remaining = later.languages()
    gone = [lang for lang in dict.fromkeys(listed) if lang not in remaining]
    headings = later.headings() + later.headings(retired=True) if gone else []
    return [lang for lang in gone if any(lang in heading.terms for heading in headings)]


def settings_that_keep(langs: Sequence[str], earlier: Sequence[View], later: View) -> list[Json]:
    """The settings that list these languages again, shown or hidden as they were."""
    settings = [{"id": LANGUAGES, "value": [*later.languages(), *langs]}] if langs else []
    hidden = later.setting(HIDDEN) or []
    was_hidden = {lang for view in earlier for lang in view.setting(HIDDEN) or ()}
    to_hide = [lang for lang in langs if lang in was_hidden and lang not in hidden]
    if to_hide:
        settings.append({"id": HIDDEN, "value": hidden + to_hide})
    return settings


def with_languages_kept(sides: Sequence[Tables], merged: Snapshot) -> Snapshot:
    """The `merged` snapshot, listing each language of the `sides` that its fiches still use.

    One side may take a language back while the other begins to use it.
    """
    earlier = [View(Snapshot.of(tables)) for tables in sides]
    later = View(merged)
    changes = []
    for setting in settings_that_keep(still_used(earlier, later), earlier, later):
        key = setting["id"]
        before = merged.get(SETTINGS, key)
        after = succeeding(SETTINGS, key, setting, [before], now())
        changes.append(Change(SETTINGS, key, before, after))
    return merged.changed(changes)
