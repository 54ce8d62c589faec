PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint pytest test-long bench-tools fit-tools

demo: .venv/.run
	$(BIN)/fichier demo

# Side by side, since the tests of the screens spend a third of their time waiting.
test: .venv/.dev
	$(MAKE) --no-print-directory -j2 lint pytest

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Four workers even on two cores, since a test of a screen spends much of its time waiting.
pytest: .venv/.dev
	$(BIN)/pytest -q -n 4 --dist worksteal

# The random tests again, for long enough to find what is rare.
test-long: .venv/.dev
	FICHIER_MONKEY_STEPS=700 FICHIER_MONKEY_SEEDS="0 8" FICHIER_KILLS=200 FICHIER_HISTORIES=1500 \
	FICHIER_FICHES=200 $(BIN)/pytest -q -n auto --maxprocesses 4 -m long

bench-tools: .venv/.bench

fit-tools: .venv/.fit

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/.dev .venv/.bench .venv/.fit: .venv/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@
