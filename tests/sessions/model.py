"""A lexicon as plain dictionaries, with merge and revert as the manual describes them.

A state maps a key to a record's fields. A key is ("fiche", id), ("ruling", form) or
("scheme", language). A record that is absent or removed has no entry.
"""


def observed(view):
    """The same form, read from the real thing."""
    state = {}
    for heading in view.headings() + view.headings(retired=True):
        fiche = view[heading.id]
        state["fiche", fiche.id] = {
            "fr": " ".join(fiche.texts("fr")),
            "de": " ".join(fiche.texts("de")),
            "note": fiche.note,
            "subjects": frozenset(fiche.subjects),
            "retired": fiche.retired,
        }
    state |= {("ruling", ruling.form): {"value": ruling.kind} for ruling in view.rulings("de")}
    if view.scheme("fr"):
        state["scheme", "fr"] = {"value": view.scheme("fr")}
    return state


def step_between(before, after):
    keys = [key for key in before | after if before.get(key) != after.get(key)]
    return {key: (before.get(key), after.get(key)) for key in keys}


def merged_record(base, ours, theirs):
    """The record, with ours standing, and their value of each field that is in conflict."""
    record, conflicts = {}, {}
    for field, mine in ours.items():
        old, other = base.get(field), theirs[field]
        if field == "subjects":
            old = old or frozenset()
            record[field] = (mine & other) | ((mine | other) - old)
        else:
            record[field] = other if mine == old else mine
            if len({old, mine, other}) == 3:
                conflicts[field] = other
    for retiring, editing in ((ours, theirs), (theirs, ours)):
        if retiring.get("retired") and not base.get("retired") and not editing["retired"]:  # noqa: SIM102
            if editing != base:
                record["retired"] = False
                conflicts["retired"] = theirs["retired"]
    return record, conflicts


def merged(base, ours, theirs):
    """The state, and for each record in conflict what choosing theirs would change."""
    state, conflicts = {}, {}
    for key in ours | theirs:
        old, mine, other = base.get(key), ours.get(key), theirs.get(key)
        if mine == old:
            state[key] = other
        elif other in (old, mine):
            state[key] = mine
        elif mine and other:
            state[key], conflicts[key] = merged_record(old or {}, mine, other)
        else:
            state[key] = mine or other
            if key[0] == "fiche" and not state[key]["retired"]:
                conflicts[key] = {"retired": other is None}
    return _present(state), _present(conflicts)


def reverted(state, step):
    state = dict(state)
    for key, (before, after) in step.items():
        current = state.get(key)
        if current == after:
            state[key] = before
        elif current and before and after and current != before:
            state[key], conflicts = merged_record(after, current, before)
            if "retired" in conflicts:
                state[key]["retired"] = current["retired"]
    return _present(state)


def _present(records):
    return {key: record for key, record in records.items() if record}
