"""The splitter's evidence, in words. They name the features that weigh most, not all of them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from lexicon.dissect.cuts import PRODUCTIVE_SHARE
from lexicon.dissect.evidence import Candidate, Evidence, Ranked
from lexicon.dissect.result import AGAINST, FOR, StepRemark
from lexicon.dissect.sides import Side
from lexicon.text import counted, lower_in_place

#: From here on the Zipf scale a word is called common.
_COMMON_ZIPF = 4
#: A feature that adds or takes less than this is not worth a line.
_LEAST_POINTS = 0.7
#: So many facts are named for a cut that wins.
_FACTS_FOR_A_CUT = 2
#: What each feature says if it holds. Its weight tells whether that is for or against.
_FEATURES = {
    "right.suffix": "-{right} is a suffix",
    "left.prefix": "{left}- is a prefix",
    "left.particle": "{left}- is a verb's particle",
    "left.stop_word": "{left} is a function word",
    "right.stop_word": "{right} is a function word",
    "left.two_letters": "{left} is so short that it may be there by chance",
    "right.three_letters": "{right} is so short that it may be there by chance",
    "cut.splits_a_sound": "the cut runs through letters that spell one sound",
    "cut.inflects_alike": "the word is inflected like its last part",
    "cut.verb_and_object": "{left} is a verb, and {right} may be its object",
    "cut.takes_an_ending": "the word is not inflected as {right} is",
    "left={left}": "in the labelled words, {left} {how_often} begins a compound",
    "right={right}": "in the labelled words, {right} {how_often} ends a compound",
    "whole.loan": "other languages have it too, as they have loans",
    "whole.word_and_suffix": "it is a word with a suffix",
    "whole.derivative": "it is a verb's stem with a suffix",
    "whole.suffix": "it ends in a suffix",
    "whole.verb": "it is a verb",
    "whole.not_a_noun": "it is no noun, as most compounds are",
}


@dataclass(frozen=True)
class Reasons:
    """Words the evidence for and against candidates, by the weights that ranked them."""

    evidence: Evidence
    weights: Mapping[str, float]

    def why_it_won(self, text: str, ranked: Ranked) -> str:
        """One sentence on why the best of the candidates is the best."""
        (_, best), *others = ranked
        if not others:
            letters = lower_in_place(text)
            lemma = self.evidence.general.right(letters).lemma
            if lemma.lower() != text.lower() and len(self.evidence.candidates(letters)) > 1:
                return f"{text} is a form of {lemma}, which is no compound."
            return f"No cut of {text} leaves real words on its two sides."
        _, rival = others[0]
        margin = lead(text, ranked)
        if best.at:
            facts = self._facts(text, best, FOR)[:_FACTS_FOR_A_CUT]
        else:
            facts = self._facts(text, rival, AGAINST)[:1] or self._facts(text, best, FOR)[:1]
        return f"{margin}: {'; '.join(facts)}." if facts else f"{margin}."

    def remarks(self, text: str, candidate: Candidate) -> list[StepRemark]:
        """What speaks for a candidate, and then what speaks against it, the gravest first."""
        marked = list(self._marked(text, candidate))
        found = [
            *(remark for remark in marked if remark.label == AGAINST),
            *(self._parts(text, candidate) if candidate.at else self._whole(text)),
            *(remark for remark in marked if remark.label == FOR),
        ]
        return sorted(found, key=lambda remark: remark.label != FOR)

    def _facts(self, text: str, candidate: Candidate, label: str) -> list[str]:
        return [remark.text for remark in self.remarks(text, candidate) if remark.label == label]

    def _marked(self, text: str, candidate: Candidate) -> Iterator[StepRemark]:
        """A remark for each feature that has a wording, and weighs enough to be worth a line."""
        features = candidate.all_features()
        left, right = text[: candidate.at], text[candidate.at :]
        for pattern, wording in _FEATURES.items():
            name = pattern.format(left=lower_in_place(left), right=lower_in_place(right))
            points = self.weights.get(name, 0) * features.get(name, 0)
            if abs(points) >= _LEAST_POINTS:
                how_often = "often" if points > 0 else "seldom"
                fact = wording.format(left=left, right=right, how_often=how_often)
                yield StepRemark(FOR if points > 0 else AGAINST, fact)

    def _whole(self, text: str) -> Iterator[StepRemark]:
        entry = self.evidence.general.entry(lower_in_place(text))
        if not (entry.zipf or entry.lemma):
            yield StepRemark(AGAINST, "no word list has it")
        elif entry.zipf:
            yield StepRemark(FOR, f"it is itself a {_how_common(entry.zipf)} word")
        if entry.ends > 1:
            yield StepRemark(FOR, f"it ends {entry.ends:,} listed compounds, as simple words do")

    def _parts(self, text: str, cut: Candidate) -> Iterator[StepRemark]:
        assert cut.left and cut.right
        left, right = text[: cut.at], text[cut.at :]
        first, last = (self.evidence.sides.entry(lower_in_place(part)) for part in (left, right))
        for part, side, run_feature, verb, compounds, share in (
            (left, cut.left, "cut.left_is_compound", "begin", first.begins, first.begins_share),
            (right, cut.right, "cut.right_is_compound", "end", last.ends, last.ends_share),
        ):
            record = f"{verb}s {counted(compounds, 'listed compound')}"
            if side.solid and share >= PRODUCTIVE_SHARE:
                yield StepRemark(FOR, f"{merit(side)} and {record}")
            elif side.solid:
                yield StepRemark(FOR, merit(side))
                yield StepRemark(AGAINST, f"few words that {verb} with {part} are its compounds")
            elif cut.features.get(run_feature):
                yield StepRemark(FOR, f"{part} is a run of words")
                yield StepRemark(AGAINST, f"{part} is not itself a dictionary word")
            else:
                yield StepRemark(AGAINST, f"{part} is not a dictionary word")


def named(text: str, candidate: Candidate) -> str:
    """What a candidate is called in a sentence: Wach|traum, or the whole word."""
    return f"{text[: candidate.at]}|{text[candidate.at :]}" if candidate.at else "the whole word"


def lead(text: str, ranked: Ranked) -> str:
    """How far the best of two candidates or more is ahead."""
    (score, best), (rival_score, rival), *_ = ranked
    first = named(text, best) if best.at else "The whole word"
    return f"{first} leads {named(text, rival)} by {score - rival_score:.1f} points"


def _how_common(zipf: float) -> str:
    return "common" if zipf >= _COMMON_ZIPF else "known"


def merit(side: Side) -> str:
    """What speaks for a side that is a word: Arbeit is a common word with the link -s-."""
    link = f" with the link -{side.link}-" if side.link else ""
    return f"{side.lemma} is a {_how_common(side.zipf)} word{link}"
