"""Why the splitter preferred one reading, in words."""

from lexicon.dissect.evidence import Candidate, Evidence, Side


def why_it_won(text: str, ranked: list[tuple[float, Candidate]], evidence: Evidence) -> str:
    (score, best), *others = ranked
    if not others:
        if not best.features:
            return (
                f"{text} is a form of {evidence.right(text.lower()).lemma}, which is no compound."
            )
        return f"No cut of {text} leaves real words on its two sides."
    rival_score, rival = others[0]
    margin = f"{_name(text, best)} leads {_name(text, rival)} by {score - rival_score:.1f} points"
    if best.left and best.right:
        begun, ended = evidence.entry(text[: best.at]).begins, evidence.entry(text[best.at :]).ends
        facts = _merit(best.left, begun, "begins"), _merit(best.right, ended, "ends")
        return f"{margin}: {facts[0]}; {facts[1]}."
    return f"{margin}: {_flaw(text, rival, evidence)}."


def _name(text: str, candidate: Candidate) -> str:
    return f"{text[: candidate.at]}|{text[candidate.at :]}" if candidate.at else "the whole word"


def _merit(side: Side, compounds: int, verb: str) -> str:
    if not side.solid:
        return f"{side.base} is not listed as a word"
    merit = f"{side.lemma} is a {'known' if side.zipf < 4 else 'common'} word"
    if side.link:
        merit += f" with the link -{side.link}-"
    return merit + f" and {verb} {compounds:,} listed compounds" * (compounds > 1)


def _flaw(text: str, cut: Candidate, evidence: Evidence) -> str:
    assert cut.left and cut.right
    left, right = text[: cut.at], text[cut.at :]
    features = cut.all_features()
    if "right.suffix" in features:
        return f"-{right} is a suffix"
    if features.keys() & {"left.prefix", "left.particle"}:
        return f"{left}- is a prefix or a verb's particle"
    for part, side in ((left, cut.left), (right, cut.right)):
        if not side.solid:
            return f"{part} is not a dictionary word"
    if "cut.whole_over_rarer_part" in features:
        rarer = min(cut.left, cut.right, key=lambda side: side.zipf)
        return f"the word is more frequent than its supposed part {rarer.lemma}"
    begun, ended = evidence.entry(left).begins, evidence.entry(right).ends
    return f"{left} begins only {begun:,} listed compounds, and {right} ends {ended:,}"
