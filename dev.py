"""The project's chores, for any system: `python dev.py TASK`.

It needs only Python. Each task first installs what it needs into `.venv`, unless that is there.
"""

import argparse
import os
import re
import subprocess
import sys
import tomllib
import venv
from collections.abc import Mapping, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent
PROJECT = ROOT / "pyproject.toml"
LOCK = ROOT / "requirements.lock"
LOCK_HEADER = "# The versions for development. `python dev.py lock` writes this file.\n"

#: Four workers even on two cores, since a test of a screen spends much of its time waiting.
PYTEST = ["pytest", "-q", "-n", "4", "--dist", "worksteal"]
#: Enough rounds of each random test to find what is rare.
LONG_RUNS = {
    "FICHIER_MONKEY_STEPS": "700",
    "FICHIER_MONKEY_SEEDS": "0 8",
    "FICHIER_KILLS": "200",
    "FICHIER_HISTORIES": "1500",
    "FICHIER_FICHES": "200",
}
#: Modules are compiled when they are first imported, and that must be kept even where Python is
#: told to keep nothing. The tests start hundreds of processes, and each would compile anew.
VARIABLES = {**os.environ, "PYTHONDONTWRITEBYTECODE": ""}


class Environment:
    """A virtual environment in the checkout, made on first use."""

    def __init__(self, name: str = ".venv") -> None:
        self._folder = ROOT / name
        self._programs = self._folder / ("Scripts" if os.name == "nt" else "bin")

    def install(self, label: str, *arguments: str) -> "Environment":
        """Run `pip install`, unless that was done under this label with the same requirements."""
        stamp = self._folder / f".{label}"
        wanted = PROJECT.read_bytes() + LOCK.read_bytes()
        if stamp.exists() and stamp.read_bytes() == wanted:
            return self
        if not (self._folder / "pyvenv.cfg").exists():
            venv.create(self._folder, with_pip=True, symlinks=os.name != "nt")
        print(f"Installing into {self._folder.name}, which takes a minute.", flush=True)
        # Most modules are never imported, so compiling them all would only add to the wait.
        self.run("python", "-m", "pip", "install", "--quiet", "--no-compile", *arguments)
        stamp.write_bytes(wanted)
        return self

    def command(self, program: str, *arguments: str) -> list[str]:
        """The command line that runs one of its programs."""
        return [str(self._programs / program), *arguments]

    def run(self, *command: str, variables: Mapping[str, str] | None = None) -> None:
        """Run one of its programs in the checkout. A failure ends the task."""
        environment = {**VARIABLES, **(variables or {})}
        subprocess.run(self.command(*command), cwd=ROOT, env=environment, check=True)


def for_development() -> Environment:
    """`.venv`, with the project and its tools at their locked versions."""
    return Environment().install("dev", "--no-deps", "-r", LOCK.name, "--editable", ".")


def lowest_versions() -> list[str]:
    """Each dependency, pinned to the lowest version that the project allows."""
    dependencies = tomllib.loads(PROJECT.read_text("utf-8"))["project"]["dependencies"]
    return [re.sub(r">=([^,]+).*", r"==\1", dependency) for dependency in dependencies]


def demo() -> None:
    """Open the sample lexicon."""
    Environment().install("run", "-c", LOCK.name, "--editable", ".").run("fichier", "demo")


def lint() -> None:
    """Run ruff, strict mypy and import-linter."""
    environment = for_development()
    environment.run("ruff", "check", ".")
    environment.run("ruff", "format", "--check", ".")
    environment.run("mypy")
    environment.run("lint-imports")


def test() -> None:
    """Run every check: lint, and beside it the tests."""
    with subprocess.Popen(for_development().command(*PYTEST), cwd=ROOT, env=VARIABLES) as tests:
        lint()
    if tests.returncode:
        raise subprocess.CalledProcessError(tests.returncode, tests.args)


def test_long() -> None:
    """Run the random tests for much longer."""
    for_development().run(*PYTEST, "-m", "long", variables=LONG_RUNS)


def test_lowest() -> None:
    """Run the tests on the lowest allowed version of each dependency."""
    lowest = Environment(".venv-lowest")
    lowest.install("dev", *lowest_versions(), "--editable", ".[dev]").run(*PYTEST)


def lock() -> None:
    """Lock the newest allowed versions, for all systems and Pythons."""
    environment = Environment().install("lock", "uv")
    command = environment.command("uv", "pip", "compile", PROJECT.name, "--extra", "dev")
    command += ["--universal", "--python-version", "3.11", "--no-header", "--no-annotate"]
    pinned = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True)
    LOCK.write_text(LOCK_HEADER + pinned.stdout, "utf-8", newline="\n")


def bench_tools() -> None:
    """Install the peers that the benchmarks compare with."""
    Environment().install("bench", "-c", LOCK.name, "--editable", ".[bench]")


def fit_tools() -> None:
    """Install what the scripts in fitting/ need."""
    Environment().install("fit", "-c", LOCK.name, "--editable", ".[fit]")


TASKS = [demo, test, lint, test_long, test_lowest, lock, bench_tools, fit_tools]


def main(arguments: Sequence[str]) -> int:
    """Run the task that is named, and give the exit code of whatever failed in it."""
    parser = argparse.ArgumentParser(description=__doc__)
    tasks = parser.add_subparsers(metavar="TASK", required=True)
    for task in TASKS:
        tasks.add_parser(task.__name__.replace("_", "-"), help=task.__doc__).set_defaults(task=task)
    try:
        parser.parse_args(arguments).task()
    except subprocess.CalledProcessError as failure:
        print(f"{Path(failure.cmd[0]).name} failed.", file=sys.stderr)
        return failure.returncode
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
