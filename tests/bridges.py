"""A small model-written field, for harvesting: a document, and a memory in five languages."""

import csv

MANUAL = """\
Bridge maintenance

The sliding bearing carries the girder. Each sliding bearing is inspected in spring.
Worn sliding bearings are replaced by the crew.
An expansion joint lets the deck move. The expansion joints are cleaned every year.
Water must not stand in the expansion joint.
The abutment holds back the soil. Cracks in the abutments are sealed with resin.
A girder is painted after assembly. However, the girders are never welded on site.
"""

MEMORY = [
    ("en", "fr", "de", "it", "nl"),
    ("Sliding bearings", "Appuis glissants", "Gleitlager", "Appoggi scorrevoli", "Glijopleggingen"),
    (
        "Inspect the sliding bearing.",
        "Inspectez l'appui glissant.",
        "Prüfen Sie das Gleitlager.",
        "Controllare l'appoggio scorrevole.",
        "Controleer de glijoplegging.",
    ),
    (
        "Inspect the girder.",
        "Inspectez la poutre.",
        "Prüfen Sie den Träger.",
        "Controllare la trave.",
        "Controleer de ligger.",
    ),
    (
        "The girders are made of steel.",
        "Les poutres sont en acier.",
        "Die Träger sind aus Stahl.",
        "Le travi sono in acciaio.",
        "De liggers zijn van staal.",
    ),
    ("Steel", "Acier", "Stahl", "Acciaio", "Staal"),
    ("Steel bridges", "Ponts en acier", "Stahlbrücken", "Ponti in acciaio", "Staalbruggen"),
    ("Bridge", "Pont", "Brücke", "Ponte", "Brug"),
    ("Abutments", "Culées", "Widerlager", "Spalle", "Landhoofden"),
    (
        "Bridge maintenance",
        "Entretien des ponts",
        "Brückenwartung",
        "Manutenzione dei ponti",
        "Brugonderhoud",
    ),
    ("Maintenance", "Entretien", "Wartung", "Manutenzione", "Onderhoud"),
]


def write_memory(path, rows=MEMORY):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def write_texts(folder):
    folder.mkdir()
    (folder / "manual.txt").write_text(MANUAL, "utf-8")
    write_memory(folder / "memory.csv")
    return folder
