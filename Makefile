# Each target makes the virtual environment that it needs. A C++ compiler and Python 3.11 or later are enough.
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
PIP = $(BIN)/python -m pip install --quiet
COMPILED := setup.py pyproject.toml $(wildcard src/squiggle/*.pyx src/squiggle/_kernels/* src/squiggle/_boundary/*)

.PHONY: demo test lint

demo: $(VENV)/built
	$(BIN)/python examples/demo.py

test: $(VENV)/built $(VENV)/group-test
	$(BIN)/python -m pytest -q
	SQUIGGLE_CPU=baseline $(BIN)/python -m pytest -q

lint: $(VENV)/built $(VENV)/group-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/cython-lint src/squiggle/*.pyx src/squiggle/_kernels/*.pxd src/squiggle/_boundary/*.pxi
	$(BIN)/mypy

$(VENV)/ready:
	$(PYTHON) -m venv $(VENV)
	$(PIP) "pip>=25.1"
	touch $@

$(VENV)/built: $(VENV)/ready $(COMPILED)
	$(PIP) --editable .
	touch $@

$(VENV)/group-%: $(VENV)/ready pyproject.toml
	$(PIP) --group $*
	touch $@
