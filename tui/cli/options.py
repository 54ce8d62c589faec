"""The options that several commands share, and how their values are read."""

import glob
import ntpath
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.shell_completion import CompletionItem

from lexicon.errors import FichierError, explain
from lexicon.languages import DEFAULT_LANGUAGES, parse_language, parse_tag
from lexicon.support.progress import watching
from lexicon.text import nfc, valid_unicode, visible
from tui.cli.output import progress_shown, remark
from tui.runtime.termination import on_termination

if TYPE_CHECKING:
    from lexicon.query import Query
    from sessions.workbench import Workbench

#: There the shell expands nothing. click would, but in search terms too, so it is told not to.
WINDOWS = sys.platform == "win32"
#: Characters on either side of the fault in a query.
_QUERY_SHOWN = 36


class MalformedQuery(FichierError):
    """Wrong usage, with a message whose lines must stay as they are."""


class UserPath(click.Path):
    """A file's name, with `~` and `%VAR%` expanded on Windows."""

    def __init__(self, **options: bool) -> None:
        super().__init__(path_type=Path, **options)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return super().convert(expanded(value) if isinstance(value, str) else value, param, ctx)


FILE = UserPath(allow_dash=True)


def expanded(name: str) -> str:
    """A file's name with `~` and `%VAR%` expanded, where the shell has not seen to it."""
    return ntpath.expandvars(os.path.expanduser(name)) if WINDOWS else name  # noqa: PTH111


def matching(paths: Sequence[Path]) -> list[Path]:
    """The files that `*.csv` stands for, where the shell has not seen to it."""
    found: list[Path] = []
    for path in paths:
        names = glob.glob(str(path), recursive=True) if WINDOWS and not path.exists() else []  # noqa: PTH207
        found += sorted(map(Path, names)) or [path]
    return found


class Parsed(click.ParamType[Any]):
    """A value that the engine parses. What it refuses is wrong usage.

    `usual` gives the values that the shell offers to complete it with.
    """

    def __init__(
        self, name: str, parse: Callable[[str], Any], usual: Callable[[], Iterable[str]] = tuple
    ) -> None:
        self.name = name
        self._parse = parse
        self._usual = usual

    def shell_complete(
        self, ctx: click.Context, param: click.Parameter, incomplete: str
    ) -> list[CompletionItem]:
        earlier, comma, begun = incomplete.rpartition(",")
        fitting = (value for value in self._usual() if value.startswith(begun))
        return [CompletionItem(earlier + comma + value) for value in fitting]

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            return self._parse(value) if isinstance(value, str) else value
        except FichierError as error:
            self.fail(str(error), param, ctx)


def _tags(text: str) -> list[str]:
    return list(map(parse_tag, text.split(",")))


def _code(text: str) -> str:
    code, _region = parse_language(text)
    return code


def _codes(text: str) -> list[str]:
    return [_code(tag) for tag in _tags(text)]


def _usual_languages() -> Iterable[str]:
    return DEFAULT_LANGUAGES


#: A language by its code alone, such as pt, and several with commas between them.
LANGUAGE = Parsed("lang", _code, _usual_languages)
LANGUAGES = Parsed("lang,…", _codes, _usual_languages)
#: The same with any region kept, such as pt-BR.
TAG = Parsed("lang", parse_tag, _usual_languages)
TAGS = Parsed("lang,…", _tags, _usual_languages)

as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON Lines.")
lang = click.option("--lang", type=LANGUAGE, required=True, help="The language, such as fr.")
source = click.option("--from", "source", type=LANGUAGE, required=True, help="The text's language.")
budget = click.option("--budget", type=click.IntRange(4), metavar="BITS", help="Bits an address.")
listed = click.option("--file", type=FILE, help="Read one item a line; - is standard input.")


@contextmanager
def workbench(
    *, write: bool = False, needed: bool = True, glance: bool = False
) -> Iterator["Workbench"]:
    """The lexicon named on the command line. Unless it is `needed`, it may be missing."""
    from lexicon.support.apart import building_apart

    path: Path = click.get_current_context().obj
    if needed and not path.exists():
        raise FichierError(
            f"There is no lexicon at {path}. Name one with -l, or make one with `import` or `add`."
        )
    closing = False

    def stop(status: int) -> None:
        if not closing:
            raise SystemExit(status)

    with (
        progress_shown(),
        building_apart(while_typing=False),
        on_termination(stop) if write else nullcontext(),
    ):
        bench = _opened(path, write, glance)
        try:
            yield bench
        finally:
            closing = True
            _close(bench)


def _opened(path: Path, write: bool, glance: bool) -> "Workbench":
    """Open the lexicon. If git has stopped at it, that is the warning or the error."""
    from sessions.tasks import sharing
    from sessions.workbench import CannotWriteError, Workbench

    if not sharing.is_unmerged(path):
        return Workbench(path, write=write, glance=glance)
    try:
        bench = Workbench(path, write=write)
    except CannotWriteError:
        raise
    except FichierError:
        raise FichierError(sharing.unmerged_warning(path)) from None
    remark(sharing.unmerged_warning(path))
    return bench


def _close(bench: "Workbench") -> None:
    try:
        # With no progress, since the terminal may be gone.
        with watching(lambda *_: None):
            bench.close()
    except FichierError as error:
        # What was reported as saved is in the journal, so the command has not failed.
        remark(str(error))
    for news in bench.news():
        remark(news)


def query(bench: "Workbench", text: str) -> "Query":
    """Parse a query. A malformed one is wrong usage, and is shown with a mark under the fault."""
    from lexicon.query import QueryError

    try:
        return bench.query(text)
    except QueryError as error:
        start = max(error.place - _QUERY_SHOWN, 0)
        shown = visible(nfc(text)[start : error.place + _QUERY_SHOWN])
        raise MalformedQuery(f"{error}\n  {shown}\n  {' ' * (error.place - start)}^") from None


def where(bench: "Workbench", text: str, subject: str = "") -> list[str]:
    """The ids of the fiches to act on. What the query just misses is remarked on."""
    from tui.show.hits import advice, beyond

    if not text.strip():
        raise click.UsageError("--where is empty. For every live fiche, write --where '*'.")
    asked = query(bench, text).about(subject)
    hits = bench.matching(asked)
    if not hits:
        missed = beyond(hits) or advice(asked)
        if missed:
            remark(missed)
    return hits.ids()


def read_lines(path: Path) -> list[str]:
    """The items of a list: one a line, blank lines aside."""
    from lexicon.exchange.lists import read_list, read_list_file

    try:
        if str(path) == "-":
            items, note = read_list(sys.stdin.buffer.read(), "standard input")
        else:
            items, note = read_list_file(path)
    except OSError as error:
        raise FichierError(f"Cannot read {path}: {explain(error)}.") from None
    if note:
        remark(f"{path.name}: {note}")
    return items


def items(typed: Sequence[str], file: Path | None, what: str) -> list[str]:
    """What a command is to work on: its arguments, or the lines of `--file`."""
    if not (typed or file):
        raise click.UsageError(f"Give {what} or --file.")
    if typed and file:
        raise click.UsageError(f"Give {what} or --file, and not both.")
    if not all(item.strip() for item in typed):
        raise click.UsageError(f"The query is empty. Give {what}.")
    if any(item != valid_unicode(item) for item in typed):
        raise click.UsageError("What was typed is not valid Unicode. Set the terminal to UTF-8.")
    return read_lines(file) if file else [item.strip() for item in typed]
