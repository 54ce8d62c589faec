"""Writing an OmegaT glossary: source term, target term and comment, with tabs between them."""

from collections import Counter
from collections.abc import Sequence
from typing import BinaryIO

from lexicon.errors import FichierError
from lexicon.fiche import Fiche


def write(fiches: Sequence[Fiche], file: BinaryIO, languages: Sequence[str] = ()) -> Counter[str]:
    """From the first of `languages` to the second, or else between the two most used."""
    used = Counter(lang for fiche in fiches for lang in fiche.languages if fiche.terms(lang))
    pair = list(languages or [lang for lang, _ in used.most_common(2)])
    if len(pair) != 2:
        raise FichierError("An OmegaT glossary has two languages. Name them, as --languages en,fr.")
    source, target = pair
    left_out: Counter[str] = Counter()
    file.write(f"# {source} to {target} -*- coding: utf-8 -*-\n".encode())
    for fiche in fiches:
        remarks = (fiche.section(source).definition, fiche.section(target).definition, fiche.note)
        lines = [
            "\t".join(" ".join(cell.split()) for cell in (text, translation, " ".join(remarks)))
            for text in fiche.usable_texts(source)
            for translation in fiche.usable_texts(target)
        ]
        # A line that opens with # would be a comment.
        file.write("".join(f"{' ' * (line[0] == '#')}{line.rstrip()}\n" for line in lines).encode())
        left_out[f"fiches that lack {source} or {target}"] += not lines
        left_out["fiches' ids, subjects, sources and details of terms"] += bool(lines)
        for lang, term in fiche.all_terms():
            left_out[f"terms in languages other than {source} and {target}"] += lang not in pair
            left_out["deprecated terms"] += lang in pair and term.status == "deprecated"
    return +left_out
