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
_MOST_KIN = 3
#: On each side of the gap.
_LETTERS_SHOWN = 3
#: Shorter letters after a prefix spell some word by chance.
_SHORTEST_BASE = 4


class Verdict(NamedTuple):
    """`chance` is that of a seam `at` this gap. Where a rule decides, there is none."""

    at: int
    chance: float | None
    is_cut: bool
    why: str


def verdict(word: str, at: int, cuts: Sequence[Cut], weighed: Weighed, model: Model) -> Verdict:
    """It names each clue without which the model would be less sure, the weightiest first."""
    gap, stem, rest = at - 1, word[:at], word[at:]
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
    why = (
        "; ".join(named)
        or f"the counts of stems and endings are {'for' if is_cut else 'against'} it"
    )
    return Verdict(at, likely, is_cut, why)


def _v_for(cut: Cut, rest: str) -> str:
    return f"v is {cut.v:.1f}, from {counted(cut.f, 'other form')} in -{rest}" if cut.v >= 1 else ""


def _v_against(cut: Cut, cuts: Sequence[Cut]) -> str:
    if not cut.v:
        return "v is 0"
    return "v is higher at another gap" if any(other.v > cut.v for other in cuts) else ""


def _kin_for(stem: str, rest: str, look_ups: LookUps) -> str:
    if len(rest) >= max(len(stem), _SHORTEST_BASE) and (kin := look_ups.with_rest(stem, rest)):
        return f"{rest} is a word" if rest in kin else f"-{rest} also ends {_some(kin)}"
    if len(stem) >= len(rest) and (kin := look_ups.with_stem(stem, rest)):
        return f"{stem}- also begins {_some(kin)}"
    return ""


def _kin_against(stem: str, rest: str, look_ups: LookUps) -> str:
    if not look_ups.with_stem(stem, rest):
        return f"{stem}- takes no other common ending"
    # Any word has a plural, so one longer form says nothing.
    longer = look_ups.with_stem(stem + rest, "")
    return f"the whole takes endings of its own: {_some(longer)}" if len(longer) > 2 else ""


def _some(words: list[str]) -> str:
    return ", ".join(words[:_MOST_KIN])
