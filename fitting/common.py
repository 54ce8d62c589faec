"""What the fitting scripts share: the data, the folds and the weights file."""

import os
import sys
import zlib
from pathlib import Path

FOLDS = 10


def data_file(name: str) -> Path:
    path = Path(os.environ.get("FICHIER_DATA", "../shared/data"), name)
    if not path.exists():
        sys.exit(f"Skipped: {path} is missing. Set FICHIER_DATA to the data folder.")
    return path


def gold(name: str) -> list[list[str]]:
    return rows(data_file(name))


def rows(path: Path) -> list[list[str]]:
    lines = path.read_text("utf-8").splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")]


def fold_of(word: str) -> int:
    return zlib.crc32(word.encode()) % FOLDS


def seams(analysis: str) -> set[int]:
    parts = analysis.split("+")
    return {len("".join(parts[:end])) for end in range(1, len(parts))}


def write_weights(path: Path, credit: str, tables: dict[str, dict[str, float]]) -> None:
    lines = [f"# {line}" for line in credit.strip().splitlines()]
    for name, weights in tables.items():
        lines += ["", f"[{name}]", *(f'"{key}" = {value:.2f}' for key, value in weights.items())]
    path.write_text("\n".join(lines) + "\n", "utf-8")
