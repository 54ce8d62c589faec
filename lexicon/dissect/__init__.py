"""Taking compounds apart: by Reifler 1955, by Dicautom 1967, and by a fitted score."""

from lexicon.dissect.methods import dissect

__all__ = ["dissect"]
