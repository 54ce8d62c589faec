"""The product's source, for the tests that read it."""

import ast
from functools import cache

from tests.conftest import ROOT

PACKAGES = ("lexicon", "sessions", "tui")


def source_files():
    paths = (path for package in PACKAGES for path in (ROOT / package).rglob("*"))
    return [path for path in paths if path.is_file() and "__pycache__" not in path.parts]


@cache
def _parsed():
    modules = (path for path in source_files() if path.suffix == ".py")
    kinds = (ast.Import, ast.ImportFrom, ast.ClassDef, ast.Compare)
    return [
        (path.relative_to(ROOT).as_posix(), node)
        for path in modules
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, kinds)
    ]


def nodes(kind):
    """Each import, class or comparison of that kind, after the name of its file."""
    return [(name, node) for name, node in _parsed() if isinstance(node, kind)]
