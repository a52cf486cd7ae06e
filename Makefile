PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
DEMO := --db .venv/demo.duckdb

.PHONY: install demo test lint

install: $(INSTALLED)

$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable ".[dev]"
	touch $@

demo: install
	$(BIN)/chainref ingest --bundled $(DEMO)
	$(BIN)/chainref xref "ANSI 80" $(DEMO)
	$(BIN)/chainref xref "BS 16B" $(DEMO)

test: install
	$(BIN)/pytest

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
