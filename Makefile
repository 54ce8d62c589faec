# Each target is a task of dev.py, which also works where there is no make.
PYTHON ?= python3
TASKS := demo test lint test-long test-lowest lock bench-tools fit-tools

.PHONY: $(TASKS)

$(TASKS):
	$(PYTHON) dev.py $@
