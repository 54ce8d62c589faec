"""Sharing a lexicon through git: the merge driver, its set-up, and a merge made without it."""

import re
import shlex
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

from lexicon.errors import FichierError, explain
from lexicon.fiche import new_id
from lexicon.store import arrival, backups, work_folder
from lexicon.store.broken_links import broken_links
from lexicon.store.layout import FORMAT, Contents, read_lexicon, write_lexicon
from lexicon.store.lock import CannotWriteError, WriterLock
from lexicon.store.merge import count_conflicts, merge_tables
from lexicon.store.record import Record
from lexicon.store.snapshot import Snapshot, differences
from lexicon.store.step_log import StepLog
from lexicon.store.view import View
from lexicon.support.disk import replacing

#: Begins the name of each file that git hands to a driver.
_DRIVER_FILES = ".merge_file_"
#: git's numbers for the stages of an unmerged file.
_BASE, _OURS, _THEIRS = "1", "2", "3"

#: Takes what the user should be told, besides the conflicts.
Tell = Callable[[str], object]


def _tell_nobody(_: str) -> None:
    pass


def merge_files(base: Path, ours: Path, theirs: Path, tell: Tell = _tell_nobody) -> int:
    """Merge into `ours`. Returns how many records are flagged with a conflict."""
    try:
        if not (ours.stat().st_size and theirs.stat().st_size):
            raise FichierError("One side of the merge is an empty file, so nothing was merged.")
        base_side, our_side, their_side = [read_lexicon(path) for path in (base, ours, theirs)]
        merged = merge_contents(base_side, our_side, their_side)
        if our_side.format < FORMAT and not ours.name.startswith(_DRIVER_FILES):
            backups.back_up_old_format(ours, work_folder.find(ours, our_side.identity))
        _write(ours, merged)
    except OSError as error:
        raise FichierError(f"Cannot merge {error.filename or ours}: {explain(error)}.") from None
    _mind_links(our_side, merged, tell)
    return count_conflicts(merged.tables)


def merge_contents(base: Contents, ours: Contents, theirs: Contents) -> Contents:
    """Merge two lexicons from their base. The side with the later format gives the identity."""
    # Whichever side merges, the same identity must win.
    ranked = [(-side.format, side.identity) for side in (ours, theirs) if side.identity]
    if ranked:
        _, identity = min(ranked)
    else:
        identity = new_id()
    return Contents(merge_tables(base.tables, ours.tables, theirs.tables), identity)


def is_unmerged(lexicon: Path) -> bool:
    """Whether git has stopped at this file, and still holds both sides of it."""
    return bool(_stage_names(lexicon))


def stages(lexicon: Path) -> list[Contents]:
    """The base, ours and theirs of the merge at which git has stopped."""
    names = _stage_names(lexicon)
    if not names:
        raise FichierError(f"git has no unfinished merge of {lexicon.name}.")
    sides = []
    with tempfile.TemporaryDirectory() as folder:
        for stage, side in ((_BASE, "common"), (_OURS, "first"), (_THEIRS, "second")):
            copy = Path(folder, f"git's {side} version of {lexicon.name}")
            # There is no base if both sides made the file.
            data = _must(lexicon, "cat-file", "blob", names[stage]) if stage in names else b""
            copy.write_bytes(data)
            sides.append(read_lexicon(copy))
    return sides


def finish_merge(lexicon: Path, command: Sequence[str], tell: Tell) -> int:
    """Do what the driver would have done, and tell git. Returns the number of conflicts."""
    try:
        base, ours, theirs = stages(lexicon)
        merged = _with_later_work(merge_contents(base, ours, theirs), [base, ours, theirs], lexicon)
        folder = work_folder.find(lexicon, merged.identity)
        backups.back_up(lexicon, folder, urgent=True)
        _write(lexicon, merged)
        _keep_as_step(lexicon, ours, merged)
    except OSError as error:
        raise FichierError(f"Cannot merge {lexicon}: {explain(error)}.") from None
    _must(lexicon, "add", "--", lexicon.resolve().name)
    if _wants_driver(lexicon):
        _install_driver(lexicon, command)
    _mind_links(ours, merged, tell)
    return count_conflicts(merged.tables)


def lacks_driver(lexicon: Path) -> bool:
    """Whether the repository asks for the driver, and this clone has not been given it."""
    return _wants_driver(lexicon) and not _answer(lexicon, "config", "merge.fichier.driver")


def set_up(lexicon: Path, command: Sequence[str]) -> list[Path]:
    """Install the driver in this clone. Returns the two files that are to be committed."""
    folder = lexicon.resolve().parent
    if _git(lexicon, "rev-parse", "--is-inside-work-tree").returncode:
        raise FichierError(f"{folder} is not in a git repository. Run `git init` there first.")
    _install_driver(lexicon, command)
    name = _pattern_for(lexicon.resolve().name)
    attributes, ignore = folder / ".gitattributes", folder / ".gitignore"
    _add_lines(attributes, [f"{name} merge=fichier diff=fichier text eol=lf"])
    _add_lines(ignore, [f"{name}.{suffix}" for suffix in ("journal", "lock", "holder", "*.tmp")])
    return [attributes, ignore]


def _pattern_for(name: str) -> str:
    """The pattern of git's that matches just this file, in the folder where the pattern stands."""
    escaped = re.sub(r"([*?\[\\])", r"\\\1", name)
    return "/" + escaped.replace(" ", "[[:space:]]")


def _with_later_work(merged: Contents, sides: Sequence[Contents], lexicon: Path) -> Contents:
    """The merge, together with any work that was done since in the file that git left."""

    def versions(table: str, key: str) -> list[Record]:
        records = (side.tables[table].get(key) for side in sides)
        return [record for record in records if record]

    try:
        working = read_lexicon(lexicon)
    except (FichierError, FileNotFoundError):
        return merged
    if any(not differences(working.tables, side.tables) for side in sides):
        return merged
    lacking = arrival.lacking(merged.tables, working.tables, versions)
    return Contents(Snapshot.of(working.tables).changed(lacking).tables(), merged.identity)


def _keep_as_step(lexicon: Path, ours: Contents, merged: Contents) -> None:
    """Log the merge as a step, so that it can be taken back.

    A writer that has the lexicon open does that itself, when the file arrives.
    """
    with suppress(CannotWriteError), ExitStack() as held:
        held.callback(WriterLock(lexicon.resolve(), wait=0).release)
        steps = StepLog(work_folder.claim(lexicon, merged.identity), warn=_tell_nobody)
        held.callback(steps.close)
        changes = differences(ours.tables, merged.tables)
        if changes:
            steps.add(arrival.as_step("git merge", changes))


def _mind_links(ours: Contents, merged: Contents, tell: Tell) -> None:
    """Tell of the links that the merge has broken.

    Each side may be sound, where one has linked to a fiche and the other has retired it.
    """
    view = View(Snapshot.of(merged.tables))
    if not view.links():
        return
    broken = broken_links(view, differences(ours.tables, merged.tables))
    if broken:
        tell(broken)


def _write(path: Path, contents: Contents) -> None:
    with replacing(path) as file:
        write_lexicon(file, contents.tables, contents.identity)


def _install_driver(lexicon: Path, command: Sequence[str]) -> None:
    for key, value in {
        "merge.fichier.name": "Fichier lexicon, field by field",
        "merge.fichier.driver": f"{shlex.join(command)} merge %O %A %B",
        "diff.fichier.textconv": f"{shlex.join(command)} git-text",
    }.items():
        _must(lexicon, "config", key, value)


def _wants_driver(lexicon: Path) -> bool:
    attribute = _answer(lexicon, "check-attr", "merge", "--", lexicon.resolve().name)
    return attribute.endswith(": fichier")


def _stage_names(lexicon: Path) -> dict[str, str]:
    """git's name for each version of an unmerged file, by stage."""
    listed = _answer(lexicon, "ls-files", "--unmerged", "--", lexicon.resolve().name)
    names = {stage: name for name, stage in re.findall(r"^\d+ (\w+) (\d)\t", listed, re.MULTILINE)}
    return names if _OURS in names and _THEIRS in names else {}


def _answer(lexicon: Path, *arguments: str) -> str:
    """What git prints, or nothing where there is no git. Outside a repository it is not started."""
    with suppress(FichierError, OSError):
        if any((folder / ".git").exists() for folder in lexicon.resolve().parents):
            return _git(lexicon, *arguments).stdout.decode(errors="replace").strip()
    return ""


def _must(lexicon: Path, *arguments: str) -> bytes:
    """What git prints. Its failure is an error for the user."""
    done = _git(lexicon, *arguments)
    if done.returncode:
        raise FichierError(
            f"git {arguments[0]} failed: {done.stderr.decode(errors='replace').strip()}"
        )
    return done.stdout


def _git(lexicon: Path, *arguments: str) -> subprocess.CompletedProcess[bytes]:
    folder = lexicon.resolve().parent
    command = ["git", "--literal-pathspecs", *arguments]
    try:
        return subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True)
    except OSError as error:
        raise FichierError(f"Cannot run git in {folder}: {explain(error)}.") from None


def _add_lines(path: Path, lines: list[str]) -> None:
    """Add to a file those of the lines that it lacks."""
    old = path.read_bytes() if path.exists() else b""
    new = [line.encode() for line in lines if line.encode() not in old.splitlines()]
    if new:
        ended = old if not old or old.endswith(b"\n") else old + b"\n"
        with replacing(path) as file:
            file.write(ended + b"\n".join(new) + b"\n")
