# Other Pythons, processors and systems, all from Debian on x86-64. Each target installs what it needs, and works in
# build/. docs/platforms.md says what each one proves.
.PHONY: test-3.14 test-3.15 test-free-threaded bench-free-threaded sanitize-threads test-scalar test-i386 test-aarch64
.PHONY: test-musl compile-windows compile-macos compile-emscripten
.PRECIOUS: build/conda/%/bin/python3 build/cpython/%/bin/python3 build/debian/%/bin/python3 build/%/equipped build/conda/%/built

TOOL = PATH="$(abspath $(BIN)):$$PATH" platforms
CONDA_CREATE = micromamba create --quiet --yes --override-channels --channel conda-forge --prefix
THREAD_TESTS = tests/core/test_threads.py tests/core/test_races.py

# Every build starts from the sdist. Most share one translation to C++, which is made with no compiler.
SOURCE = build/release/source
TRANSLATED = build/release/translated

build/release/ready: $(VENV)/group-wheel $(shell find src/squiggle -name '*.py' -o -name '*.npz') $(COMPILED)
	rm -rf $(@D)
	$(BIN)/python -m build --sdist --no-isolation --outdir $(@D) > /dev/null
	mkdir $(SOURCE)
	tar -xf $(@D)/*.tar.gz -C $(SOURCE) --strip-components=1
	cp -r $(SOURCE) $(TRANSLATED)
	cd $(TRANSLATED) && SQUIGGLE_BUILD= CC=true CXX=true $(abspath $(BIN))/python setup.py --quiet build_ext
	touch $@

build/%/equipped: build/%/bin/python3 pyproject.toml | $(VENV)/group-wheel
	$(TOOL)/pip-into $< --group wheel-test --group wheel
	touch $@

# $(call install-wheel,PYTHON) installs the wheel that was built for the folder of the rule's target.
WHEELS = build/wheels/$(notdir $(@D))
install-wheel = $(TOOL)/pip-into $(1) --no-deps $(WHEELS)/*.whl

build/conda/%/bin/python3:
	$(CONDA_CREATE) $(abspath build/conda/$*) 'python=$(subst t,,$*).*=*_cp$(subst .,,$*)'
	touch $@

# These translate for themselves, as a user's install would, with the newest NumPy.
build/conda/%/built: build/conda/%/equipped build/release/ready
	platforms/wheel $(@D)/bin/python3 $(SOURCE) $(WHEELS)
	$(call install-wheel,$(@D)/bin/python3)
	touch $@

test-3.14 test-3.15: test-%: build/conda/%/built
	$(TOOL)/test-installed $(<D)/bin/python3 $(TESTS)

FREE = build/conda/3.14t

test-free-threaded: $(FREE)/built
	$(TOOL)/test-installed $(FREE)/bin/python3 $(TESTS)
	SQUIGGLE_CPU=baseline $(TOOL)/test-installed $(FREE)/bin/python3 $(THREAD_TESTS)

bench-free-threaded: $(FREE)/built
	$(FREE)/bin/python3 -m bench --only threads $(if $(DATA),--data "$(DATA)")

build/cpython/source/ready:
	platforms/install g++ dpkg-dev pkg-config libffi-dev zlib1g-dev
	platforms/debian source python3.13 $(@D)
	touch $@

build/cpython/%/bin/python3: build/cpython/source/ready
	platforms/cpython $*
	touch $@

# The sanitizer must see CPython's own locks, so it needs a CPython of its own.
RACED = build/cpython/thread-sanitized

$(RACED)/built: $(RACED)/equipped build/release/ready
	SQUIGGLE_BUILD=baseline CXXFLAGS=-fsanitize=thread LDFLAGS=-fsanitize=thread platforms/wheel $(RACED)/bin/python3 $(TRANSLATED) $(WHEELS)
	$(call install-wheel,$(RACED)/bin/python3)
	nm -D $(RACED)/lib/*/site-packages/squiggle/_core.*.so | grep -q __tsan_write
	touch $@

sanitize-threads: $(RACED)/built
	TSAN_OPTIONS="halt_on_error=1 suppressions=$(abspath platforms/thread-suppressions.txt)" OPENBLAS_NUM_THREADS=1 \
		$(RACED)/bin/python3 -m pytest -q --capture=sys $(THREAD_TESTS)

# This build and the next two have arithmetic of their own, so they have the hooks by which tests reach the kernels.
SCALAR = build/scalar

$(SCALAR)/built: build/release/ready
	SQUIGGLE_BUILD=baseline SQUIGGLE_HOOKS=1 CPPFLAGS=-DSQUIGGLE_SCALAR platforms/wheel $(BIN)/python $(TRANSLATED) $(WHEELS)
	$(PIP) --upgrade --no-deps --target $(SCALAR) $(WHEELS)/*.whl
	touch $@

test-scalar: $(SCALAR)/built $(VENV)/group-test
	PYTHONPATH=$(SCALAR) $(BIN)/python -c "import squiggle; assert squiggle.INSTRUCTIONS == 'scalar'"
	PYTHONPATH=$(abspath $(SCALAR)) $(TOOL)/test-installed $(BIN)/python $(TESTS)

build/debian/%/bin/python3:
	platforms/debian-python $* build/debian/$*

# NumPy publishes no wheel for i386, so it is Debian's.
build/debian/i386/equipped: build/debian/i386/bin/python3 pyproject.toml | $(VENV)/group-wheel
	$(TOOL)/pip-into $< --group wheel-test build Cython
	touch $@

# These Pythons take their headers to be in /usr, and their pyconfig.h includes another from among the system's.
DEBIAN_HEADERS = -I$(abspath $(@D))/root/usr/include/python3.13 -idirafter $(abspath $(@D))/root/usr/include

build/debian/i386/built build/debian/arm64/built: %/built: %/equipped build/release/ready | $(VENV)/group-platforms
	SQUIGGLE_HOOKS=1 CPPFLAGS="$(DEBIAN_HEADERS)" platforms/wheel $(@D)/bin/python3 $(TRANSLATED) $(WHEELS)
	$(if $(findstring arm64,$@),$(TOOL)/repair $(WHEELS))
	$(call install-wheel,$(@D)/bin/python3)
	touch $@

test-i386: build/debian/i386/built
test-aarch64: build/debian/arm64/built
test-i386 test-aarch64:
	$(TOOL)/test-installed $(^D)/bin/python3 $(TESTS)

# Debian has no C++ compiler for musl.
MUSL = build/cpython/musl
MUSL_CXX = $(abspath $(BIN))/python -m ziglang c++ -target x86_64-linux-musl

$(MUSL)/built: $(MUSL)/equipped build/release/ready | $(VENV)/group-platforms
	CXX="$(MUSL_CXX)" LDCXXSHARED="$(MUSL_CXX) -shared -nostdlib++" platforms/wheel $(MUSL)/bin/python3 $(TRANSLATED) $(WHEELS)
	$(call install-wheel,$(MUSL)/bin/python3)
	touch $@

test-musl: $(MUSL)/built
	$(TOOL)/test-installed $(MUSL)/bin/python3 $(TESTS)

compile-windows compile-macos: compile-%: build/release/ready build/cpython/source/ready $(VENV)/group-platforms
	platforms/install file
	$(BIN)/python platforms/cross_compile.py $*

EMSCRIPTEN = $(abspath build/conda/emscripten)

$(EMSCRIPTEN)/bin/em++:
	$(CONDA_CREATE) $(EMSCRIPTEN) 'emscripten>=4'

compile-emscripten: build/release/ready build/cpython/source/ready | $(EMSCRIPTEN)/bin/em++
	platforms/install file
	micromamba run --prefix $(EMSCRIPTEN) $(abspath $(BIN))/python platforms/cross_compile.py emscripten
