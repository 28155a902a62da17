# Each target installs what it needs into $(VENV), with the modular Sage wheels.
# To use a Sage that $(PYTHON) can import instead:
#     make test SAGE=system PYTHON=/usr/bin/python3
# To test on a wheel of upstream Sage, which needs Python 3.12 or later:
#     make test SAGE=upstream PYTHON=python3.13
PYTHON ?= python3
SAGE ?= passagemath

ifeq ($(SAGE),system)
VENV ?= .venv-system
VENV_OPTIONS = --system-site-packages
else ifeq ($(SAGE),upstream)
VENV ?= .venv-upstream
EXTRAS = upstream,
else
VENV ?= .venv
EXTRAS = passagemath,
ORACLES = ,oracles
endif

BIN = $(abspath $(VENV))/bin
SOURCES = pyproject.toml setup.py $(shell find sage_flaghom -name '*.py' -o -name '*.pxd')
INTERPRETED = $(abspath $(VENV))/interpreted
JUPYTER = PATH="$(BIN):$$PATH" JUPYTER_PATH="$(abspath docs/jupyter)" $(BIN)/python -m jupyter
# Run in tests/, where the installed package is imported and not the source folder.
RUN_TESTS = cd tests && $(BIN)/python -m pytest -q && $(BIN)/python run_doctests.py

.PHONY: demo test test-interpreted lint bench docs notebook clean

demo: $(VENV)/demo.stamp
	$(BIN)/python docs/demo.py

test: $(VENV)/test.stamp
	$(RUN_TESTS)

# The package as it installs with no compiler.
test-interpreted: $(VENV)/test.stamp
	rm -rf build $(INTERPRETED)
	CC=false $(BIN)/python -m pip install -q --no-deps --target $(INTERPRETED) .
	export PYTHONPATH=$(INTERPRETED) FLAGHOM_KERNELS=interpreted && $(RUN_TESTS)

lint: $(VENV)/lint.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(VENV)/bench.stamp
	$(BIN)/python benchmarks/run.py $(ONLY)

docs: $(VENV)/docs.stamp
	rm -rf docs/_build
	cd docs && $(BIN)/python -m sphinx -W --keep-going -q . _build
	$(JUPYTER) nbconvert --to html --execute docs/tutorial.ipynb --output-dir docs/_build --output notebook

notebook: $(VENV)/notebook.stamp
	$(JUPYTER) notebook docs/tutorial.ipynb

clean:
	rm -rf $(VENV) build docs/_build sage_flaghom.egg-info

$(BIN)/python:
	$(PYTHON) -m venv $(VENV_OPTIONS) $(VENV)

$(VENV)/demo.stamp: WANTED = $(EXTRAS:,=)
$(VENV)/test.stamp: WANTED = $(EXTRAS)test$(ORACLES)
$(VENV)/bench.stamp: WANTED = $(EXTRAS)bench$(ORACLES)
$(VENV)/%.stamp: $(SOURCES) | $(BIN)/python
	rm -rf build
	$(BIN)/python -m pip install -q ".[$(or $(WANTED),$(EXTRAS)$*)]"
	touch $@
