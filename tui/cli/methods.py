"""Addresses, dissection and segmentation. Each also works with no lexicon."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from lexicon import limits
from lexicon.schema import Json
from lexicon.text import counted, nfc, shortened, words
from tui.cli import options
from tui.cli.output import emit, remark, say, show

if TYPE_CHECKING:
    from lexicon.dissect.result import Dissection
    from lexicon.segment.reasons import Verdict
    from lexicon.segment.segmenter import Segmentation

_MOST_COLLISIONS = 40
_BAR_WIDTH = 20


def _scheme(text: str) -> tuple[int, ...]:
    from lexicon.address.scheme import parse_scheme

    return parse_scheme(text)


def _words(typed: tuple[str, ...], file: Path | None) -> list[str]:
    """The words asked for. All are checked first, so that output is never a part of the whole."""
    found = [nfc(word) for word in options.items(typed, file, "a word")]
    for word in found:
        limits.require_within(word, limits.WORD, f"The word {shortened(word, 20)}")
    return found


@click.command()
@options.lang
@click.option("--words", "file", type=options.FILE, help="Study this list, not the lexicon.")
@click.option("--scheme", type=options.Parsed("ranks", _scheme), help="Such as 1,3,-4,-3,-2,-1.")
@click.option("--cheapest", is_flag=True, help="No collision, and the fewest bits.")
@options.budget
@click.option("--adopt", is_flag=True, help="Make it the lexicon's scheme for this language.")
@options.as_json
def address(
    lang: str,
    file: Path | None,
    scheme: tuple[int, ...] | None,
    cheapest: bool,
    budget: int | None,
    adopt: bool,
    as_json: bool,
) -> None:
    """Price an address scheme, or find the cheapest (Meile).

    A scheme files each long word under a few of its letters. Words that share those collide.

    \b
    Example:
      fichier address --lang fr --cheapest
      fichier address --lang fr --scheme 1,3,4,-2,-1
    """
    from lexicon.address.scheme import MEILE, describe
    from sessions import edits
    from sessions.study import Study
    from tui.show import address as views
    from tui.show.style import percent

    if [scheme is not None, cheapest, budget is not None].count(True) > 1:
        raise click.UsageError("Choose one of --scheme, --cheapest and --budget.")
    listed = words("\n".join(options.read_lines(file))) if file else None
    with options.workbench(write=adopt, needed=not file) as bench:
        if listed is None:
            study = Study(bench.words_as_entered(lang), bench.values(lang))
        else:
            study = Study.of_list(listed, lang)
        if cheapest or budget:
            trial = study.within(budget) if budget else study.cheapest()
        else:
            trial = study.trial(scheme or (MEILE if file else bench.scheme(lang)))
        if adopt:
            bench.apply(edits.adopt(lang, trial.scheme))
            remark(f"Adopted for {lang}: {describe(trial.scheme)}.")
        dropped = study.losers(trial) if budget else []
        lost = sum(map(study.values.frequency, dropped))
        if as_json:
            found = {"scheme": trial.scheme, "bits": trial.bits, "words": len(study.glossary)}
            found |= {"collisions": trial.collisions, "optimal": trial.optimal}
            emit(found | ({"dropped": dropped, "lost": lost} if budget else {}))
            return
        say(f"Scheme {','.join(map(str, trial.scheme))}: {views.standing(trial, budget, cheapest)}")
        show(views.summary(study, trial), views.prices(study, trial))
        if dropped:
            share = f"{percent(lost)} of running text"
            say(f"Left without an address: {counted(len(dropped), 'word')}, {share}.")
        show(
            *(views.collision(group, study.values) for group in trial.collisions[:_MOST_COLLISIONS])
        )
        if len(trial.collisions) > _MOST_COLLISIONS:
            remark(f"{_MOST_COLLISIONS} collisions shown; --json lists them all.")


@click.command()
@options.lang
@click.argument("typed", nargs=-1, metavar="[WORD]...")
@options.listed
@click.option("--method", type=click.Choice(["scored", "reifler", "dicautom"]), default="scored")
@click.option("--memory", "forms", type=options.FILE, help="Match against these forms, one a line.")
@click.option("--papers-memory", is_flag=True, help="Match against the papers' own small memory.")
@click.option("--common-words", is_flag=True, help="Add the language's common words to the memory.")
@click.option("--backwards", is_flag=True, help="Reifler's matching, from right to left.")
@click.option("--steps", is_flag=True, help="Show each step.")
@options.as_json
def dissect(
    lang: str,
    typed: tuple[str, ...],
    file: Path | None,
    method: str,
    forms: Path | None,
    papers_memory: bool,
    common_words: bool,
    backwards: bool,
    steps: bool,
    as_json: bool,
) -> None:
    """Take compounds apart (Reifler, Dicautom, or by a score).

    The papers' methods match against the lexicon's words or, with no lexicon, their own memory.
    With --common-words they can take any word, as the scored method always can.

    \b
    Example:
      fichier dissect --lang de Fachwerkbalkenbrücke
      fichier dissect --lang de Wachtraum --method reifler --papers-memory --steps
      fichier dissect --lang nl fietsenstalling --method reifler --common-words
    """
    from lexicon.dissect import memory as memories
    from sessions.tasks.dissecting import Dissector
    from tui.show import dissection as views

    if backwards and method != "reifler":
        raise click.UsageError("--backwards goes with --method reifler.")
    queries = _words(typed, file)
    memory = memories.papers_memory() if papers_memory else None
    if forms:
        memory = memories.Memory(options.read_lines(forms))
    with options.workbench(needed=False) as bench:
        dissector = Dissector(
            bench, lang, method, memory, backwards=backwards, common_words=common_words
        )
        for word in queries:
            result = dissector.dissect(word, steps=steps)
            if as_json:
                emit(_dissection_json(result, with_steps=steps))
                continue
            if steps:
                show(views.steps_view(result.steps))
            show(views.tree_view(result, result.best), views.readings_view(result), "")


def _dissection_json(result: "Dissection", *, with_steps: bool) -> Json:
    readings = [
        {
            "parts": reading.parts,
            "lemmas": reading.lemmas,
            "tree": reading.tree,
            "confidence": round(reading.confidence, 3),
            "roots": reading.of_roots,
        }
        for reading in result.readings
    ]
    record: Json = {
        "word": result.word,
        "readings": readings,
        "why": result.why,
        "lexicalised": result.lexicalised,
        "rejected": [{"parts": reading.parts, "why": why} for reading, why in result.rejected],
    }
    if with_steps:
        record["steps"] = [step.to_json() for step in result.steps]
    return record


@click.command()
@options.lang
@click.argument("typed", nargs=-1, metavar="[WORD]...")
@options.listed
@click.option("--method", type=click.Choice(["tuned", "paper"]), default="tuned")
@click.option("--threshold", type=click.FloatRange(0), help="The v to pass, for --method paper.")
@click.option("--vocabulary", type=options.FILE, help="Score against these forms, one a line.")
@click.option("--lexicon-only", is_flag=True, help="Score against the lexicon's words alone.")
@options.as_json
def segment(
    lang: str,
    typed: tuple[str, ...],
    file: Path | None,
    method: str,
    threshold: float | None,
    vocabulary: Path | None,
    lexicon_only: bool,
    as_json: bool,
) -> None:
    """Cut words into stems and endings (De Kock and Bossaert).

    Each cut scores v = f/n: f other words have that ending on a stem that also takes some of this
    stem's other endings, and n of those endings are so taken.

    \b
    Example:
      fichier segment --lang fr habitation
    """
    from lexicon.segment.segmenter import LexiconSegmenter

    if threshold is not None and method != "paper":
        raise click.UsageError("--threshold goes with --method paper.")
    queries = _words(typed, file)
    with options.workbench(needed=lexicon_only) as bench:
        if vocabulary:
            segmenter = LexiconSegmenter(lang, options.read_lines(vocabulary), (), general=False)
        else:
            segmenter = bench.segmenter(lang, general=not lexicon_only)
        for word in queries:
            result = segmenter.segment(word, method=method, threshold=threshold)
            if as_json:
                cuts = [{"at": cut.at, "f": cut.f, "n": cut.n, "v": cut.v} for cut in result.cuts]
                emit({"word": word, "parts": result.parts, "cuts": cuts})
                continue
            verdicts = list(segmenter.verdicts(word).values()) if method == "tuned" else []
            _show_segmentation(word, result, verdicts)


def _show_segmentation(word: str, result: "Segmentation", verdicts: list["Verdict"]) -> None:
    """Print the parts, the reason for each seam, and every cut's v."""
    from tui.show.charts import bar
    from tui.show.segmentation import parts_line, verdict_line
    from tui.show.style import grid, line

    show(parts_line(result))
    if result.seams:
        explained = [verdict for verdict in verdicts if verdict.is_cut]
    else:
        # A word that stays whole is explained by the gap that came nearest to being cut.
        explained = sorted(verdicts, key=lambda verdict: verdict.chance or 0)[-1:]
    for verdict in explained:
        show(verdict_line(result.word, verdict))
    if result.cuts:
        table = grid("cut", "f", "n", "v", "", right=(1, 2, 3))
        highest = max(cut.v for cut in result.cuts)
        for cut in result.cuts:
            figures = f"{cut.f:,}", f"{cut.n:,}", f"{cut.v:.1f}"
            drawn = bar(cut.v, highest, _BAR_WIDTH)
            table.add_row(line(f"{word[: cut.at]}::{word[cut.at :]}"), *figures, drawn)
        show(table)
    show("")
