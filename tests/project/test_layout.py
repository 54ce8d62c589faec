"""The rules of the layout that import-linter cannot check."""

import ast
from collections import Counter

from lexicon.languages import DEFAULT_LANGUAGES
from tests.project.source import nodes


def test_no_file_outside_languages_asks_which_language_it_has():
    asking = [
        f"{name}:{comparison.lineno}"
        for name, comparison in nodes(ast.Compare)
        if not name.startswith("lexicon/languages/")
        for side in (comparison.left, *comparison.comparators)
        for item in getattr(side, "elts", [side])
        if isinstance(item, ast.Constant) and item.value in DEFAULT_LANGUAGES
    ]
    assert asking == []


def test_no_two_classes_have_one_name():
    classes = [node for _, node in nodes(ast.ClassDef) if node.col_offset == 0]
    names = Counter(node.name.lstrip("_") for node in classes)
    assert [name for name, count in names.items() if count > 1] == []
