"""Addresses, collisions and what they cost."""

from collections.abc import Iterator, Sequence

from rich.console import Group, RenderableType
from rich.text import Text

from lexicon.address import tariff
from lexicon.address.budget import Point
from lexicon.address.scheme import FLOOR, LENGTH_BITS, LENGTH_CAP, Scheme, address, describe, places
from lexicon.address.spurts import Spurt
from lexicon.address.value import Values
from lexicon.general.frequency import zipf
from lexicon.text import counted, shortened
from sessions.entering.cost import Cost, WordCost
from sessions.study import Study, Trial
from tui.show.charts import StepPlot, bar
from tui.show.style import GOOD, MARK, QUIET, STRONG, WARN, grid, heading, hint, line, percent

COLLISION_IS_A_COST = "A collision is a cost, not a mistake: both words are saved and found."
COLLISIONS_EXPLAINED = (
    f"{COLLISION_IS_A_COST} They would only share an address, the short code that a word has in "
    "a compact dictionary. A rank is a letter's place in the word. Putting one more into the code "
    "makes every code longer: a spurt. “Drop the rarer” takes away only the rarer word's code, "
    "never your term."
)
_TARIFF = (
    "His tariff prices letters 1 and 3, the length, the fourth last letter and the last three."
)
#: Of a collision's words, so many are ranked by frequency.
_MOST_RANKED = 50
#: Of those, so many are shown.
_MOST_IN_COLLISION = 12
#: A word's row names its rivals among so many words of its collision.
_MOST_IN_ROW = 4
_MOST_COSTED_WORDS = 60
_MOST_PARTNERS = 5
_MOST_FREQUENCIES = 4
_LONGEST_ALPHABET = 300
_LONGEST_TRIED = 30
_BAR_WIDTH = 40


def frequency_label(share: float) -> str:
    """A word's share of running text on the Zipf scale, or "unlisted" if it has none."""
    return f"{zipf(share):.1f}" if share else "unlisted"


def collision(group: Sequence[str], values: Values) -> Text:
    """Words that share an address, each with its frequency and its differing letters marked."""
    text = Text()
    shown = sorted(group[:_MOST_RANKED], key=values.frequency, reverse=True)[:_MOST_IN_COLLISION]
    for word in shown:
        for place, letter in enumerate(shortened(word)):
            shared = all(other[place : place + 1] == letter for other in shown)
            text.append(letter, QUIET if shared else f"{MARK} underline")
        text.append(f" {frequency_label(values.frequency(word))}")
        if values.likely_slip(word, shown[0]):
            text.append(" typing error?", WARN)
        text.append("   ")
    rest = len(group) - len(shown)
    return text + hint(f"and {rest:,} more" if rest else "")


def word_row(word: str, trial: Trial, column: int) -> Text:
    """The word with its kept letters marked, its address, the letters dropped, and its rivals."""
    if len(word) < FLOOR:
        return line(f"{word:<{column}}  ", hint("short: kept whole"))
    kept = places(trial.scheme, len(word))
    letters = (
        (letter, f"{MARK} underline" if place in kept else QUIET)
        for place, letter in enumerate(word)
    )
    dropped = "".join(letter for place, letter in enumerate(word) if place not in kept)
    rivals = [other for other in trial.groups.get(word, ())[:_MOST_IN_ROW] if other != word]
    return line(
        *letters,
        " " * (max(column - len(word), 0) + 2),
        (f"{address(word, trial.scheme):<{column + 3}}  ", MARK),
        hint(f"{dropped or '–':<{column - 4}}  "),
        (f"✗ {', '.join(rivals)}" if rivals else "", WARN),
    )


def summary(study: Study, trial: Trial) -> Text:
    """One line on a scheme: its bits, the words that it serves, and their collisions."""
    clashes = (
        f"✗ {counted(trial.colliding, 'word')} in {counted(len(trial.collisions), 'collision')}"
    )
    return line(
        (f"{trial.bits} bits", STRONG),
        f" an address · {counted(len(study.glossary), 'word')} of {FLOOR}+ letters · ",
        (clashes, WARN) if trial.collisions else ("✓ no collision", GOOD),
    )


def standing(trial: Trial, budget: int | None, searched: bool) -> str:
    """What may be claimed for a scheme."""
    if trial.optimal:
        return f"{describe(trial.scheme)}, proven cheapest"
    if budget:
        return f"{describe(trial.scheme)}, best found within {budget} bits (a heuristic)"
    if searched:
        return f"{describe(trial.scheme)}, not proven cheapest: the search was cut short"
    return describe(trial.scheme)


def prices(study: Study, trial: Trial) -> RenderableType:
    """The bits of this scheme beside Meile's own, and what each saves on spelling a word out."""
    priced = study.tariff
    trigrams = counted(priced.trigrams, "final trigram")
    table = grid("", "bits", "saving", right=(1, 2))
    rows = {
        "This scheme": trial.bits,
        f"Meile's tariff, {'+'.join(map(str, tariff.MEILE_TARIFF))}": sum(tariff.MEILE_TARIFF),
        "  with reduced alphabets": tariff.REDUCED_ALPHABETS,
        "  and one more letter": tariff.ONE_MORE_LETTER,
        f"His scheme here, with {trigrams} coded": priced.with_trigram,
    }
    for name, bits in rows.items():
        table.add_row(name, str(bits), f"{priced.saving(bits):.0%}")
    table.add_row("The mean word, at 6 bits a letter", f"{priced.spelt_out:.0f}", "")
    return Group(table, hint(_TARIFF))


def alphabets(study: Study, trial: Trial) -> RenderableType:
    """For each rank of the scheme, the letters that occur there and the bits that they take."""
    table = grid("rank", "bits", "signs", "alphabet (_ is blank)", right=(0, 1, 2))
    for rank in trial.scheme:
        letters = [letter or "_" for letter in study.glossary.alphabet(rank)]
        bits = study.glossary.rank_bits(rank)
        alphabet = line(shortened("".join(letters), _LONGEST_ALPHABET))
        table.add_row(str(rank), str(bits), str(len(letters)), alphabet)
    table.add_row("length", str(LENGTH_BITS), "16", f"{FLOOR} to {LENGTH_CAP} letters or more")
    return table


def lengths(study: Study) -> RenderableType:
    """A bar chart of the words by their length. The longest share one bar."""
    table = grid("letters", "words", "", right=(0, 1))
    counts = {n: study.lengths[n] for n in range(1, LENGTH_CAP)}
    counts[LENGTH_CAP] = sum(count for n, count in study.lengths.items() if n >= LENGTH_CAP)
    for length, count in counts.items():
        if count:
            label = f"{length}+" if length == LENGTH_CAP else str(length)
            table.add_row(label, f"{count:,}", bar(count, max(counts.values()), _BAR_WIDTH))
    return Group(hint(f"A word under {FLOOR} letters is its own address."), table)


def trade_off(points: Sequence[Point], bits: int) -> RenderableType:
    """The words that each budget leaves without an address, as a plot with `bits` marked."""
    table = grid("bits", "words lost", "text lost", "scheme", right=(0, 1, 2))
    for point in points:
        table.add_row(
            str(point.bits), f"{point.words:,}", percent(point.share), describe(point.scheme)
        )
    curve = [(point.bits, point.words) for point in points]
    top = f"{max(words for _, words in curve):,}"
    plot = StepPlot(curve, points[-1].bits, top, "bits an address", marked=bits)
    return Group(heading("Words left without an address, by budget (a heuristic)"), plot, table)


def spurt_plot(spurts: Sequence[Spurt], size: int, rows: int) -> RenderableType:
    """How the bits of an address have grown, as the glossary grew to `size` words."""
    points = [(0, LENGTH_BITS), *((spurt.size, spurt.bits) for spurt in spurts)]
    _, last_bits = points[-1]
    return StepPlot(points, size, f"{last_bits} bits", "words in the glossary", rows)


def spurt_line(spurt: Spurt) -> Text:
    """One spurt: when it came, how the bits grew, and the word that caused it."""
    cause = f" collides with {spurt.partner}" if spurt.partner else " brings a new letter"
    where = f"word {spurt.size:>6,}  {spurt.before:>2} → {spurt.bits:>2} bits  "
    doubt = "" if spurt.optimal else " (not proven: the search was cut short)"
    return line(hint(where), (spurt.word, MARK), cause, (doubt, WARN))


def landing(word: str, met: Sequence[str], scheme: Scheme, *, is_new: bool) -> Text:
    """The address that a word has, or would get. `met` are the other words that have it."""
    start = line(
        hint("if added: " if is_new else "already there: "),
        f"{shortened(word, _LONGEST_TRIED)}  ",
        (shortened(address(word, scheme), _LONGEST_TRIED), MARK),
        "  ",
    )
    if met:
        return line(("✗ ", WARN), start, (f"collides with {shortened(', '.join(met))}", WARN))
    return line(
        ("✓ ", GOOD), start, hint("alone" if len(word) >= FLOOR else "short, its own address")
    )


def cost_lines(
    cost: Cost, *, only_trouble: bool, prefix: str = "", briefly: bool = False
) -> Iterator[Text]:
    """What each word of an entry costs: a collision, a spurt, or nothing.

    `only_trouble` leaves out the words that cost nothing, and `briefly` the advice on a collision.
    `prefix` stands before each word that is trouble.
    """
    told: set[str] = set()
    for word in cost.words[:_MOST_COSTED_WORDS]:
        if word.word in told:
            continue
        if word.state == "collides":
            told.update(word.partners)
            yield from _colliding(word, cost, prefix)
            if not briefly:
                yield from _advice(word)
        elif word.growth:
            spurt = f"a spurt: a new letter adds {counted(word.growth, 'bit')} to every address"
            yield line((f"! {prefix}", WARN), f"{word.word}  ", (word.address, MARK), f"  {spurt}")
        elif not only_trouble:
            yield line(("✓ ", GOOD), f"{shortened(word.word):<12} ", _quiet_state(word))


def _quiet_state(word: WordCost) -> Text:
    """What is said of a word that is no trouble."""
    if word.state == "short":
        return hint("short, its own address")
    if word.state == "dropped":
        return hint("left without an address")
    partners = ", ".join(word.partners[:_MOST_PARTNERS])
    company = f"shared with {partners}, as accepted" if word.partners else "alone"
    return line((word.address, MARK), hint(f"  {company}"))


def _colliding(word: WordCost, cost: Cost, prefix: str) -> Iterator[Text]:
    """Two lines: the words that a word collides with, and the ranks that would separate them."""
    assert word.widening
    partners = ", ".join(word.partners[:_MOST_PARTNERS])
    if len(word.partners) > _MOST_PARTNERS:
        partners += " and more"
    verb = "collides with" if word.new else "already collides with"
    start = line((f"! {prefix}", WARN), (f"{shortened(word.word):<12} ", STRONG))
    yield line(start, (word.address, MARK), (f"  {verb} {partners}", WARN))
    ranks = " and ".join(map(str, word.widening.ranks))
    bits = counted(word.widening.bits, "bit")
    every = counted(cost.addressed, "word")
    spurt = "A spurt: adding" if word.spurt else "Adding"
    yield line(f"  {spurt} rank {ranks} separates them, +{bits} on each of {every}")


def _advice(word: WordCost) -> Iterator[Text]:
    """Whether a collision is worth a wider scheme, and the frequencies that say so."""
    shares = list(word.frequencies.items())[:_MOST_FREQUENCIES]
    listed = ", ".join(f"{name} {frequency_label(share)}" for name, share in shares)
    yield line(f"  {word.verdict}")
    yield hint(f"  frequency: {listed}")
