"""An editor's decisions on a list of cases. They are kept on disk until they are applied."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

import orjson

from lexicon.errors import FichierError, explain
from lexicon.schema import Json
from lexicon.support.disk import write_work
from sessions.workbench import Workbench

# The verdicts.
#: Leave it as it is, for good.
KEEP = "keep"
#: Take the proposal.
DROP = "drop"
#: Make the correction.
MEND = "mend"
#: Come back to it.
SKIP = "skip"
_ACTING = (DROP, MEND)


class Keyed(Protocol):
    """What a queue needs of a case."""

    @property
    def key(self) -> str:
        """What identifies the case. It is the same in every run."""

    @property
    def kind(self) -> str:
        """The sort of case that it is, by which a queue can be narrowed."""


Case = TypeVar("Case", bound=Keyed)


class Decision(NamedTuple, Generic[Case]):
    """A verdict on a case. `seen` is a checksum of what the case showed when it was decided."""

    case: Case
    verdict: str
    seen: int


class Queue(Generic[Case]):
    """Cases that await a verdict, and the verdicts so far, which can be undone step by step.

    `cases` are by key, in the order of work. `settings` are saved with the decisions.
    """

    def __init__(
        self, bench: Workbench, name: str, cases: Mapping[str, Case], settings: Json
    ) -> None:
        self._bench = bench
        self._name = name
        self._cases = cases
        self._settings = settings
        self._steps: list[list[Decision[Case]]] = []
        self._verdicts: dict[str, str] = {}
        #: Each of `_steps` as JSON, so that none is encoded again whenever the queue is kept.
        self._saved_steps: list[bytes] = []
        #: Earlier decisions that no longer hold, because their fiches have changed.
        self.lapsed = 0

    def verdict(self, case: Case) -> str:
        """What was said of a case. Empty if nothing was."""
        return self._verdicts.get(case.key, "")

    def decisions(self) -> list[Decision[Case]]:
        """The decisions in the order in which they were made, less the skips."""
        return [decision for step in self._steps for decision in step if decision.verdict != SKIP]

    def pending(self) -> list[Case]:
        """What is still open, with the skipped cases last."""
        waiting = [case for key, case in self._cases.items() if key not in self._verdicts]
        waiting += [self._cases[key] for key, said in self._verdicts.items() if said == SKIP]
        return [case for case in waiting if not self._is_moot(case)]

    def decide(self, chosen: Iterable[Case], verdict: str) -> int:
        """Give some cases a verdict, as one step. Returns how many of them were still open."""
        entered = (case for case in chosen if self._enter(case, verdict))
        step = [Decision(case, verdict, self._seen(case)) for case in entered]
        self._push(step)
        return len(step)

    def undo(self) -> list[Decision[Case]]:
        """Take back the last step, and return its decisions."""
        if not self._steps:
            return []
        step = self._steps.pop()
        self._saved_steps.pop()
        for case, verdict, _ in reversed(step):
            if verdict in _ACTING:
                self._give_back(case)
        self._verdicts = {
            case.key: verdict for earlier in self._steps for case, verdict, _ in earlier
        }
        return step

    def keep_on_disk(self) -> None:
        """Write the decisions to the work folder, so that the session can be resumed."""
        steps = [orjson.Fragment(step) for step in self._saved_steps]
        write_saved(self._bench, self._name, self._settings | {"steps": steps})

    def discard(self) -> None:
        """Forget the decisions, once they have been applied."""
        self._steps, self._saved_steps = [], []
        with suppress(OSError):
            saved_path(self._bench, self._name).unlink()

    def _seen(self, case: Case) -> int:
        """A checksum of what the case shows at present."""
        raise NotImplementedError

    def _still_holds(self, case: Case, verdict: str, seen: int) -> bool:
        """Whether a saved decision may be resumed."""
        return seen == self._seen(case)

    def _is_moot(self, case: Case) -> bool:
        """Whether other decisions have done away with the case."""
        return False

    def _take(self, case: Case) -> None:
        """Act on a verdict to drop or mend, in a queue that follows what its decisions do."""

    def _give_back(self, case: Case) -> None:
        """The reverse of `_take`."""

    def _enter(self, case: Case, verdict: str) -> bool:
        """Note a verdict. False if the case is decided already, or moot."""
        if self.verdict(case) not in ("", SKIP) or self._is_moot(case):
            return False
        if verdict in _ACTING:
            self._take(case)
        # Removed first, so that a case that is skipped again goes to the end.
        self._verdicts.pop(case.key, None)
        self._verdicts[case.key] = verdict
        return True

    def _push(self, step: list[Decision[Case]]) -> None:
        if step:
            self._steps.append(step)
            saved = [[case.key, verdict, seen] for case, verdict, seen in step]
            self._saved_steps.append(orjson.dumps(saved))

    def _resume(self, steps: Iterable[Sequence[Any]]) -> None:
        """Make saved decisions again, and count those that have lapsed."""
        for saved in steps:
            step = []
            for key, verdict, seen in saved:
                case = self._cases.get(key)
                if case and self._still_holds(case, verdict, seen) and self._enter(case, verdict):
                    step.append(Decision(case, verdict, self._seen(case)))
                elif verdict != SKIP:
                    self.lapsed += 1
            self._push(step)


def read_saved(bench: Workbench, name: str) -> Json:
    """The settings and the `steps` of the session that was left, if there is one."""
    try:
        saved: Json = orjson.loads(saved_path(bench, name).read_bytes())
    except (OSError, ValueError):
        return {}
    return saved


def write_saved(bench: Workbench, name: str, session: Json) -> None:
    """The reverse of `read_saved`."""
    try:
        write_work(saved_path(bench, name), orjson.dumps(session))
    except OSError as error:
        raise FichierError(f"The session could not be kept for later: {explain(error)}.") from None


def saved_path(bench: Workbench, name: str) -> Path:
    """The file in which the session of that name is kept."""
    return bench.work_folder / f"{name}.json"
