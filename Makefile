PYTHON ?= python3
BIN := .venv/bin
NPM := $(shell command -v npm)
# The tests start many processes, each of which would otherwise compile the project again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test lint benchmarks

run: .venv/installed
	$(BIN)/barrier-lab $(ARGS)

test: .venv/installed-dev $(if $(NPM),node_modules/installed)
	@if [ -n "$(NPM)" ]; then node --test tests/scripts/*.test.js; \
	else echo "No Node.js with npm, so the browser code's unit tests are skipped."; fi
	$(BIN)/python -m pytest -n auto --maxprocesses 4 --dist worksteal $(ARGS)

lint: .venv/installed-dev node_modules/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports
	$(BIN)/mypy
	npm run --silent lint
	npm run --silent types

benchmarks: .venv/installed-dev
	$(BIN)/python -m benchmarks $(ARGS)

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Barrier Lab needs Python 3.11 or newer: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/installed: requirements.txt pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/installed-dev: requirements.txt pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@ .venv/installed

node_modules/installed: package.json
	npm install --silent --no-package-lock
	touch $@
