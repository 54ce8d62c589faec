"""Writing an OmegaT glossary: source term, target term and comment, with tabs between them."""

from collections import Counter
from collections.abc import Sequence
from typing import BinaryIO

from lexicon.errors import FichierError
from lexicon.exchange.target import Target
from lexicon.fiche import Fiche


def write(fiches: Sequence[Fiche], file: BinaryIO, target: Target) -> Counter[str]:
    """Write a line for each pair of usable terms, and count what is left out.

    It goes from the first of the user's languages to the second, or else between the two most used.
    """
    used = Counter(lang for fiche in fiches for lang in fiche.languages if fiche.terms(lang))
    pair = list(target.languages or [lang for lang, _ in used.most_common(2)])
    if len(pair) != 2:
        raise FichierError("An OmegaT glossary has two languages. Name them, as --languages en,fr.")
    source, into = pair
    lacking = f"fiches that lack {source} or {into}"
    details = "fiches' ids, subjects, sources, links and details of terms"
    foreign = f"terms in languages other than {source} and {into}"
    deprecated = "deprecated terms"
    # The user is told of them in this order.
    left_out = Counter({lacking: 0, details: 0, foreign: 0, deprecated: 0})
    file.write(f"# {source} to {into} -*- coding: utf-8 -*-\n".encode())
    for fiche in fiches:
        remarks = (fiche.section(source).definition, fiche.section(into).definition, fiche.note)
        lines = [
            "\t".join(" ".join(cell.split()) for cell in (text, translation, " ".join(remarks)))
            for text in fiche.usable_texts(source)
            for translation in fiche.usable_texts(into)
        ]
        # A line that opens with # would be a comment.
        lines = [f" {line}" if line[0] == "#" else line for line in lines]
        file.write("".join(f"{line.rstrip()}\n" for line in lines).encode())
        left_out[details if lines else lacking] += 1
        for lang, term in fiche.all_terms():
            if lang not in pair:
                left_out[foreign] += 1
            elif term.status == "deprecated":
                left_out[deprecated] += 1
    return +left_out
