"""One word's cuts for the Segment screen, against the lexicon or a list that the user brings."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from lexicon import limits
from lexicon.errors import FichierError
from lexicon.exchange.lists import read_list_file
from lexicon.segment.reasons import Verdict
from lexicon.segment.segmenter import LexiconSegmenter, Segmentation
from lexicon.segment.series import CutEvidence
from lexicon.text import shortened

#: A message quotes so much of a line that is refused.
_ROW_WIDTH = 40


class WordList(NamedTuple):
    """A user's list of words to cut against. `remark` tells if its encoding had to be guessed."""

    name: str
    segmenter: LexiconSegmenter
    remark: str


class Scored(NamedTuple):
    """A word as both methods cut it. `evidence` is that of the cut `at` which the cursor stands."""

    tuned: Segmentation
    paper: Segmentation
    at: int
    evidence: CutEvidence | None
    #: Whether the word is among the forms that it was cut against.
    is_listed: bool
    #: What the tuned method makes of each gap.
    verdicts: Mapping[int, Verdict]


def read_word_list(path: Path) -> WordList:
    """Read a file of one word a line. An empty file, or a table, is refused."""
    forms, remark = read_list_file(path)
    if not forms:
        raise FichierError(f"{path.name} is empty. A list has one word a line.")
    table_row = next((form for form in forms if "\t" in form), "")
    if table_row:
        row = shortened(table_row.replace("\t", " → "), _ROW_WIDTH)
        raise FichierError(f"{path.name} has several columns ({row}). A list has one word a line.")
    limits.require_within(max(forms, key=len), limits.WORD, f"A line of {path.name}")
    # A list is in no language of the lexicon's: it may hold sounds.
    return WordList(path.name, LexiconSegmenter("", forms, (), general=False), remark)


def score(segmenter: LexiconSegmenter, word: str, threshold: float, at: int | None) -> Scored:
    """Cut a word by the tuned method, and by the paper's with that `threshold`.

    Without `at`, the cursor goes to the highest v among the tuned cuts, if there are any.
    """
    tuned = segmenter.segment(word)
    paper = segmenter.segment(word, method="paper", threshold=threshold)
    if at is None:
        ranks = {cut.at: (cut.at in tuned.seams, cut.v) for cut in paper.cuts}
        at = max(ranks, key=ranks.__getitem__, default=0)
    is_listed = word in segmenter.forms or word.lower() in segmenter.forms
    return Scored(
        tuned, paper, at, segmenter.evidence(word, at), is_listed, segmenter.verdicts(word)
    )
