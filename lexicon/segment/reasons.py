"""Why the tuned method cuts at a gap, or does not: the clues that speak for it, in words."""

from collections.abc import Sequence
from typing import NamedTuple

from lexicon.segment.lookups import LookUps
from lexicon.segment.network import Clue, chance
from lexicon.segment.series import Cut
from lexicon.segment.tuned import LanguageModel, Model, Weighed
from lexicon.text import counted

#: A clue that moves the log odds by less is not worth naming.
_LEAST_EFFECT = 0.3
#: A lower v is not named in favour of a cut.
_LEAST_V = 1
#: So many kindred words are named at most.
_MOST_KIN = 3
#: So many letters are quoted on each side of the gap.
_LETTERS_SHOWN = 3
#: Shorter letters after a prefix spell some word by chance.
_SHORTEST_BASE = 4


class Verdict(NamedTuple):
    """Whether the gap `at` is cut, and why. A seam has no `chance` where a rule decides."""

    at: int
    chance: float | None
    is_cut: bool
    why: str


def verdict(word: str, at: int, cuts: Sequence[Cut], weighed: Weighed, model: Model) -> Verdict:
    """Judge one gap, naming each clue without which the model is less sure, weightiest first."""
    gap = at - 1
    stem, rest = word[:at], word[at:]
    likely = float(chance(weighed.log_odds[gap]))
    is_cut = likely > model.threshold
    support = {clue: row[gap] if is_cut else -row[gap] for clue, row in weighed.effects.items()}
    clues = sorted(support, key=support.__getitem__, reverse=True)
    facts = {Clue.SERIES: _v_for(cuts[gap], rest) if is_cut else _v_against(cuts[gap], cuts)}
    if isinstance(model, LanguageModel):
        of_lists = _kin_for if is_cut else _kin_against
        facts[Clue.WORD_LISTS] = of_lists(stem, rest, model.look_ups)
        letters = f"{stem[-_LETTERS_SHOWN:]}::{rest[:_LETTERS_SHOWN]}"
        facts[Clue.LETTERS] = f"{letters} looks {'like' if is_cut else 'unlike'} the seams learnt"
    # A clue may weigh in without a fact that can be named.
    named = [facts[clue] for clue in clues if facts[clue] and support[clue] > _LEAST_EFFECT]
    in_general = f"the counts of stems and endings are {'for' if is_cut else 'against'} it"
    return Verdict(at, likely, is_cut, "; ".join(named) or in_general)


def _v_for(cut: Cut, rest: str) -> str:
    if cut.v < _LEAST_V:
        return ""
    return f"v is {cut.v:.1f}, from {counted(cut.f, 'other form')} in -{rest}"


def _v_against(cut: Cut, cuts: Sequence[Cut]) -> str:
    if not cut.v:
        return "v is 0"
    return "v is higher at another gap" if any(other.v > cut.v for other in cuts) else ""


def _kin_for(stem: str, rest: str, look_ups: LookUps) -> str:
    """The words that share the longer side of the gap, in a phrase. It is empty if none does."""
    if len(rest) >= max(len(stem), _SHORTEST_BASE):
        kin = look_ups.with_rest(stem, rest)
        if kin:
            return f"{rest} is a word" if rest in kin else f"-{rest} also ends {_first_few(kin)}"
    if len(stem) >= len(rest):
        kin = look_ups.with_stem(stem, rest)
        if kin:
            return f"{stem}- also begins {_first_few(kin)}"
    return ""


def _kin_against(stem: str, rest: str, look_ups: LookUps) -> str:
    if not look_ups.with_stem(stem, rest):
        return f"{stem}- takes no other common ending"
    # Any word has a plural, so one longer form says nothing.
    longer = look_ups.with_stem(stem + rest, "")
    return f"the whole takes endings of its own: {_first_few(longer)}" if len(longer) > 2 else ""


def _first_few(words: list[str]) -> str:
    return ", ".join(words[:_MOST_KIN])
