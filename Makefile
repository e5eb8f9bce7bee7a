# Each target makes the virtual environment that it needs. A C++ compiler and Python 3.11 or later are enough.
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
PIP = $(BIN)/python -m pip install --quiet
CYTHON := $(shell find src/squiggle -name '*.pyx' -o -name '*.pxd' -o -name '*.pxi')
COMPILED := setup.py pyproject.toml $(CYTHON) $(wildcard src/squiggle/_kernels/common/*.h)
# The tests that reach the compiled core, and so are worth running on each build of it.
CORE_TESTS = $(foreach path,formats cli pad test_docs.py test_editing.py test_examples.py test_saving.py test_whiteboard.py,--ignore=tests/$(path))
# Cython declares every variable for its whole function, so a pointer can outlive one only past a return, which
# ASAN_OPTIONS checks. GCC's check of scopes would keep each point and vector in memory, and run 30 times as slowly.
SANITIZERS = -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -fno-sanitize-address-use-after-scope
PYTEST = -q --numprocesses auto --maxprocesses 4 --dist worksteal
FUZZ_SECONDS ?= 180
BUILD ?= quick
EXTENSIONS = $(patsubst src/squiggle/%_avx2.pyx,%,$(filter %_avx2.pyx,$(CYTHON)))

.PHONY: dev demo test pad bench bench-peers tune gui lint sanitize fuzz dist

demo: $(VENV)/built
	@$(BIN)/python examples/demo.py

test: $(VENV)/built $(VENV)/group-test
	$(BIN)/python -m pytest $(PYTEST)
	SQUIGGLE_CPU=baseline $(BIN)/python -m pytest $(PYTEST) $(CORE_TESTS)

# One build, and only the extensions whose sources changed. The other build is deleted, so that no stale code is loaded.
dev: $(VENV)/group-compile $(VENV)/group-test | $(VENV)/installed
	rm -f $(VENV)/built $(wildcard $(EXTENSIONS:%=src/squiggle/%$(if $(filter avx2,$(BUILD)),,_avx2).*.so))
	SQUIGGLE_BUILD=$(BUILD) $(BIN)/python setup.py --quiet build_ext --inplace

pad: $(VENV)/built
	$(PIP) "PySide6-Essentials>=6.7"
	$(BIN)/squiggle pad $(LIBRARY)

bench: $(VENV)/built
	$(BIN)/python -m bench $(if $(DATA),--data "$(DATA)") $(if $(ONLY),--only $(ONLY)) $(if $(CHART),--chart "$(CHART)")

bench-peers: $(VENV)/group-peers
	$(MAKE) bench

tune: $(VENV)/built $(VENV)/group-tune
	$(BIN)/python -m bench.tune "$(DATA)" $(OPTIONS)

# After this, `make test` also drives the pad and the examples.
gui: $(VENV)/group-gui

lint: $(VENV)/built $(VENV)/group-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PATH="$(abspath $(BIN)):$$PATH" cython-lint $(CYTHON)
	$(BIN)/mypy
	$(BIN)/stubtest $(subst /,.,$(patsubst src/%.pyi,%,$(shell find src/squiggle -name '*.pyi'))) --allowlist tests/stubtest-allowlist.txt

dist: $(VENV)/group-release
	rm -rf dist
	$(BIN)/python -m build
	$(BIN)/twine check --strict dist/*

# Linux only. Each is built from an sdist, so that no object file of an ordinary build is reused.
build/sanitized/ready: TOOLS = CXXFLAGS="$(SANITIZERS)" LDFLAGS="$(SANITIZERS)"
build/fuzzed/ready: TOOLS = CC=clang CXX=clang++ CXXFLAGS="-fsanitize=address,fuzzer-no-link -D__SANITIZE_ADDRESS__"
build/sanitized/ready build/fuzzed/ready: $(VENV)/group-release $(shell find src/squiggle -name '*.py' -o -name '*.npz') $(COMPILED)
	rm -rf $(@D) build/sdist
	$(BIN)/python -m build --sdist --outdir build/sdist > /dev/null
	SQUIGGLE_HOOKS=1 $(TOOLS) $(PIP) --no-deps --no-cache-dir --target $(@D) build/sdist/*
	nm -D $(@D)/squiggle/_core.*.so | grep -q __asan_report
	touch $@

# Recording where each block was allocated takes a fifth of the time. To see that in a report, set ALLOCATION_FRAMES=30.
ALLOCATION_FRAMES ?= 0
SANITIZED = PYTHONPATH=build/sanitized PYTHONMALLOC=malloc \
	ASAN_OPTIONS=detect_leaks=0:detect_stack_use_after_return=1:malloc_context_size=$(ALLOCATION_FRAMES) \
	LD_PRELOAD="$(shell $(CXX) -print-file-name=libasan.so) $(shell $(CXX) -print-file-name=libstdc++.so)" $(BIN)/python

sanitize: build/sanitized/ready $(VENV)/built $(VENV)/group-test
	$(SANITIZED) -c "import squiggle; assert 'sanitized' in squiggle.__file__"
	$(SANITIZED) -m pytest $(PYTEST) -p no:pytest-qt --capture=sys --ignore-glob='*/test_memory.py' $(CORE_TESTS)
	SQUIGGLE_CPU=baseline $(SANITIZED) -m pytest $(PYTEST) -p no:pytest-qt --capture=sys --ignore-glob='*/test_memory.py' $(CORE_TESTS)

# With clang, so that the coverage of the compiled code guides the fuzzer too.
FUZZED = PYTHONPATH=build/fuzzed PYTHONMALLOC=malloc ASAN_OPTIONS=detect_leaks=0 \
	LD_PRELOAD="$$($(BIN)/python -c 'import atheris; print(atheris.path())')/asan_with_fuzzer.so" $(BIN)/python

fuzz: build/fuzzed/ready $(VENV)/built $(VENV)/group-fuzz
	$(BIN)/python tests/fuzz/fuzz_readers.py $$(mktemp -d) -max_total_time=$(FUZZ_SECONDS)
	$(FUZZED) tests/fuzz/fuzz_load.py -max_total_time=$(FUZZ_SECONDS)
	$(FUZZED) tests/fuzz/fuzz_core.py -max_total_time=$(FUZZ_SECONDS) -len_control=0
	$(FUZZED) tests/fuzz/fuzz_edit.py -max_total_time=$(FUZZ_SECONDS) -len_control=0
	$(FUZZED) tests/fuzz/fuzz_formulas.py -max_total_time=$(FUZZ_SECONDS) -len_control=0
	$(FUZZED) tests/fuzz/fuzz_strokes.py -max_total_time=$(FUZZ_SECONDS) -len_control=0
	$(FUZZED) tests/fuzz/fuzz_teach.py -max_total_time=$(FUZZ_SECONDS) -len_control=0

include platforms/targets.mk

$(VENV)/ready:
	@echo "Making a virtual environment in $(VENV)"
	@$(PYTHON) -m venv $(VENV)
	@$(PIP) "pip>=25.1"
	@touch $@

$(VENV)/built: $(VENV)/ready $(COMPILED)
	@echo "Compiling the core, which takes a minute or two"
	@$(PIP) --editable .
	@touch $@ $(VENV)/installed

$(VENV)/installed:
	$(MAKE) $(VENV)/built

$(VENV)/group-%: $(VENV)/ready pyproject.toml
	$(PIP) --group $*
	touch $@
