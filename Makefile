PYTHON ?= python3
VENV ?= .venv
LOWEST ?= .venv-lowest
BIN := $(VENV)/bin

.PHONY: demo test test-lowest lint

demo: $(VENV)/.installed
	$(BIN)/spacy-clinical extract assets/notes

test: $(VENV)/.installed-dev
	OMP_NUM_THREADS=1 $(BIN)/python -m pytest -q --numprocesses auto --maxprocesses 4 --dist worksteal

# The main job, and the tests beside medspaCy and negspacy, on the lowest versions in setup.cfg.
test-lowest:
	$(PYTHON) -m venv $(LOWEST)
	sed -n '/^install_requires/,/^$$/s/^ *\([a-z-]*\)>=\([0-9.]*\).*/\1==\2/p' setup.cfg > $(LOWEST)/lowest.txt
	$(LOWEST)/bin/python -m pip install --quiet --constraint $(LOWEST)/lowest.txt --editable .
	$(LOWEST)/bin/spacy-clinical extract assets/notes
	$(LOWEST)/bin/python -m pip install --quiet --constraint $(LOWEST)/lowest.txt \
		medspacy negspacy pytest hypothesis
	$(LOWEST)/bin/python -c "import medspacy, negspacy"
	$(LOWEST)/bin/python -m pytest -q tests/test_default.py tests/test_peers.py tests/test_spacy_habits.py

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

$(VENV)/.installed: setup.cfg pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.installed-dev: $(VENV)/.installed
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
