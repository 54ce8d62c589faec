"""Seeded fiches with every kind of detail, from so few words that they often agree."""

from lexicon import Fiche, Property, Section, Term
from lexicon.fiche import ForeignText

LANGUAGES = ("fr", "de", "en")
WORDS = "eau Eaux l'eau “eau” château hydro-pompe Hydrogène nitrification Größe bois–mort".split()
WORDS.append("Eau  douce")
NAMES = ["waste", "Waste management", "déchets", "water"]
STAMPS = ["2025-06-15T12:00:00.000000Z", "2026-11-15T12:00:00.000000Z", "2026-12-15T14:00:00+02:00"]


def random_fiche(chance, key):
    def phrase():
        return " ".join(chance.sample(WORDS, chance.choice((1, 1, 2))))

    def maybe(text):
        return text if chance.random() < 0.25 else ""

    def extra():
        kind = chance.choice((Property, ForeignText))
        return (kind(chance.choice(("client", "job")), phrase()),) if chance.random() < 0.1 else ()

    def term():
        status = maybe(chance.choice(("preferred", "admitted", "deprecated")))
        pos, source = maybe(chance.choice(("noun", "verb"))), maybe(chance.choice(NAMES))
        return Term(
            phrase(), status, pos, "", maybe(phrase()), source, maybe(phrase()), "", extra()
        )

    def section():
        return Section(
            tuple(term() for _ in range(chance.choice((1, 1, 2)))), maybe(phrase()), extra()
        )

    return Fiche(
        key,
        {lang: section() for lang in chance.sample(LANGUAGES, chance.randint(1, 3))},
        tuple(chance.sample(NAMES, chance.randint(0, 2))),
        "; ".join(chance.sample(NAMES, chance.randint(0, 2))),
        maybe(phrase()),
        extra(),
        created=chance.choice(STAMPS),
        changed=chance.choice(STAMPS),
        changed_by=chance.choice(("Zoé", "other")),
        retired=chance.random() < 0.15,
        conflicts=({"path": ["note"], "ours": "a", "theirs": "b"},)
        if chance.random() < 0.1
        else (),
    )
