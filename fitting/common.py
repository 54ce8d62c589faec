"""What the fitting scripts share: the data, the folds and the weights file."""

import os
import sys
import zlib
from collections.abc import Iterable
from pathlib import Path

import numpy as np

FOLDS = 10


def data_file(name: str) -> Path:
    """The path of a file in the data folder. The script ends if it is missing."""
    path = Path(os.environ.get("FICHIER_DATA", "../shared/data"), name)
    if not path.exists():
        sys.exit(f"Skipped: {path} is missing. Set FICHIER_DATA to the data folder.")
    return path


def gold(name: str) -> list[list[str]]:
    """The rows of a gold file in the data folder."""
    return rows(data_file(name))


def has_data(name: str) -> bool:
    """Whether the data folder has a file that only some languages have."""
    return (data_file("") / name).exists()


def labelled(task: str, lang: str) -> list[str]:
    """The model-labelled analyses in `labelled/`, if the language has any."""
    path = Path(__file__).with_name("labelled") / task / f"{lang}.txt"
    return path.read_text("utf-8").split() if path.exists() else []


def rows(path: Path) -> list[list[str]]:
    """The cells of a tab-separated file, without its empty lines and comments."""
    lines = path.read_text("utf-8").splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")]


def fold_of(word: str) -> int:
    """The fold that a word is held out in. It is the same in every run."""
    return zlib.crc32(word.encode()) % FOLDS


def seams(analysis: str) -> set[int]:
    """The places of the seams in an analysis: {7}, for `Arbeits+zimmer`."""
    parts = analysis.split("+")
    return {len("".join(parts[:end])) for end in range(1, len(parts))}


def f1(cut: np.ndarray, labels: np.ndarray) -> float:
    """The F1 in per cent, from where cuts were made and where they belong."""
    return float(200 * (cut * labels).sum() / (cut.sum() + labels.sum()))


def best_threshold(scores: np.ndarray, labels: np.ndarray, choices: Iterable[float]) -> float:
    """The choice that gives the best F1, if each score above it makes a cut."""
    return float(max(choices, key=lambda threshold: f1(scores > threshold, labels)))


def write_weights(path: Path, credit: str, tables: dict[str, dict[str, float]]) -> None:
    """Write tables of weights as TOML, to two decimals, under a comment that gives the credit."""
    lines = [f"# {line}" for line in credit.strip().splitlines()]
    for name, weights in tables.items():
        lines += ["", f"[{name}]", *(f'"{key}" = {value:.2f}' for key, value in weights.items())]
    path.write_text("\n".join(lines) + "\n", "utf-8")
