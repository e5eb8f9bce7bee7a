# Other Pythons, processors and systems, all from Debian on x86-64. Each target installs what it needs, and works in
# build/. docs/platforms.md says what each one proves.
.PHONY: test-free-threaded bench-free-threaded sanitize-threads test-aarch64 test-musl compile-windows compile-macos

TOOL = PATH="$(abspath $(BIN)):$$PATH" platforms
THREAD_TESTS = tests/core/test_threads.py tests/core/test_races.py

build/release/ready: $(VENV)/group-release $(shell find src/squiggle -name '*.py') $(COMPILED)
	rm -rf $(@D)
	$(BIN)/python -m build --sdist --outdir $(@D) > /dev/null
	touch $@

build/cpython/source/ready:
	platforms/install g++ dpkg-dev pkg-config libffi-dev zlib1g-dev
	platforms/debian source python3.13 $(@D)
	touch $@

.PRECIOUS: build/cpython/%/bin/python3 build/%/equipped
build/cpython/%/bin/python3: build/cpython/source/ready
	platforms/cpython $*
	touch $@

build/%/equipped: build/%/bin/python3 pyproject.toml | $(VENV)/group-release
	$(TOOL)/pip-into $< --group test --group wheel
	touch $@

FREE = build/cpython/free-threaded

$(FREE)/built: $(FREE)/equipped build/release/ready
	platforms/wheel $(FREE)/bin/python3 build/wheels/free-threaded
	$(TOOL)/pip-into $(FREE)/bin/python3 --no-deps build/wheels/free-threaded/*.whl
	touch $@

test-free-threaded: $(FREE)/built
	$(TOOL)/test-installed $(FREE)/bin/python3 $(TESTS)
	SQUIGGLE_CPU=baseline $(TOOL)/test-installed $(FREE)/bin/python3 $(THREAD_TESTS)

bench-free-threaded: $(FREE)/built
	$(FREE)/bin/python3 -m bench --only threads $(if $(DATA),--data "$(DATA)")

# The sanitizer must see CPython's own locks, so it needs a CPython of its own. The plain one builds the wheel sooner.
RACED = build/cpython/thread-sanitized

$(RACED)/built: $(RACED)/equipped $(FREE)/equipped build/release/ready
	CXXFLAGS=-fsanitize=thread LDFLAGS=-fsanitize=thread platforms/wheel $(FREE)/bin/python3 build/wheels/thread-sanitized
	$(TOOL)/pip-into $(RACED)/bin/python3 --no-deps build/wheels/thread-sanitized/*.whl
	nm -D $(RACED)/lib/*/site-packages/squiggle/_core.*.so | grep -q __tsan_write
	touch $@

sanitize-threads: $(RACED)/built
	TSAN_OPTIONS="halt_on_error=1 suppressions=$(abspath platforms/thread-suppressions.txt)" OPENBLAS_NUM_THREADS=1 \
		$(RACED)/bin/python3 -m pytest -q --capture=sys $(THREAD_TESTS)

ARM = build/aarch64
# This Python takes its headers to be in /usr, and its pyconfig.h includes another from among the system's.
ARM_HEADERS = -I$(abspath $(ARM))/root/usr/include/python3.13 -idirafter $(abspath $(ARM))/root/usr/include

$(ARM)/bin/python3:
	platforms/install qemu-user g++-aarch64-linux-gnu
	platforms/arm64-python $(ARM)

$(ARM)/built: $(ARM)/equipped build/release/ready | $(VENV)/group-platforms
	CPPFLAGS="$(ARM_HEADERS)" platforms/wheel $(ARM)/bin/python3 build/wheels/aarch64
	$(TOOL)/repair build/wheels/aarch64
	$(TOOL)/pip-into $(ARM)/bin/python3 --no-deps build/wheels/aarch64/*.whl
	touch $@

test-aarch64: $(ARM)/built
	$(TOOL)/test-installed $(ARM)/bin/python3 $(TESTS)

# Debian has no C++ compiler for musl.
MUSL = build/cpython/musl
MUSL_CXX = $(abspath $(BIN))/python -m ziglang c++ -target x86_64-linux-musl

$(MUSL)/built: $(MUSL)/equipped build/release/ready | $(VENV)/group-platforms
	CXX="$(MUSL_CXX)" LDCXXSHARED="$(MUSL_CXX) -shared -nostdlib++" platforms/wheel $(MUSL)/bin/python3 build/wheels/musl
	$(TOOL)/pip-into $(MUSL)/bin/python3 --no-deps build/wheels/musl/*.whl
	touch $@

test-musl: $(MUSL)/built
	$(TOOL)/test-installed $(MUSL)/bin/python3 $(TESTS)

compile-windows compile-macos: compile-%: build/release/ready build/cpython/source/ready $(VENV)/group-platforms $(VENV)/group-wheel
	platforms/install file
	$(BIN)/python platforms/cross_compile.py $*
