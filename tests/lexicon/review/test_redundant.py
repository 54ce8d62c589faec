import random

from lexicon.heading import heading_of
from lexicon.review import redundant
from tests.support import fiche

PARTS = {
    "haus": "huis",
    "tür": "deur",
    "land": "landen",
    "see": "de meren",
    "ei": "ei",
    "öl": "olie",
}


def test_the_quick_refusal_loses_no_inferable_compound(monkeypatch):
    chance = random.Random(1)
    fiches = [fiche(de=german, nl=dutch) for german, dutch in PARTS.items()]
    for _ in range(150):
        parts = chance.sample(list(PARTS), chance.randint(2, 3))
        pieces = [PARTS[part][: chance.choice([9, 9, 9, -1, -2, -3])] for part in parts]
        fiches.append(fiche(de="".join(parts), nl=chance.choice(["", "s", " "]).join(pieces) + "e"))
    headings = [heading_of(made.to_json()) for made in fiches]
    inference = redundant.Inference(headings, "de", lambda part, lang: part.terms[lang])
    found = list(map(inference.constituents, headings))
    monkeypatch.setattr(redundant, "_may_hold", lambda whole, part, lang: True)
    assert found == list(map(inference.constituents, headings))
    assert 20 < sum(map(bool, found)) < 130
