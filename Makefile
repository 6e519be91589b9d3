# Each target sets up its own environment in $(VENV) when there is none.
n ?= 5,3
N ?= $(n)
PYTHON ?= python3
VENV ?= .venv

.PHONY: verify test lint benchmarks dev

verify: $(VENV)/installed
	@"$(VENV)/bin/python" -m lcexact verify "$(N)"

test: dev
	"$(VENV)/bin/python" -m pytest -n auto

lint: dev
	"$(VENV)/bin/ruff" check .
	"$(VENV)/bin/ruff" format --check .
	"$(VENV)/bin/mypy" lcexact benchmarks proofs_check docs examples
	"$(VENV)/bin/lint-imports"

benchmarks: dev
	"$(VENV)/bin/python" -m benchmarks

dev: $(VENV)/installed-dev

$(VENV)/installed: pyproject.toml
	test -x "$(VENV)/bin/pip" || $(PYTHON) -m venv "$(VENV)"
	"$(VENV)/bin/python" -m pip install --quiet --disable-pip-version-check --editable .
	@touch "$@"

$(VENV)/installed-dev: $(VENV)/installed
	"$(VENV)/bin/python" -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	@touch "$@"
