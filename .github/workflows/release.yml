name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

env:
  # setup.py points the description's links and pictures here.
  SQUIGGLE_SOURCE_URL: ${{ github.server_url }}/${{ github.repository }}/blob/${{ github.sha }}

jobs:
  test:
    uses: ./.github/workflows/test.yml

  sdist:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - run: pipx run build --sdist
      - run: pipx run twine check --strict dist/*
      - name: The tag is the package's version
        if: github.ref_type == 'tag'
        run: test -f "dist/squiggle_recognizer-${GITHUB_REF_NAME#v}.tar.gz"
      - uses: actions/upload-artifact@v6
        with:
          name: dist-sdist
          path: dist/*

  wheels:
    strategy:
      fail-fast: false
      matrix:
        # Each builds and tests its own architecture; on Linux, for both manylinux and musllinux.
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15-intel, macos-15, windows-2025, windows-11-arm]
        platform: [auto]
        # These are cross-compiled, and tested in an x86-64 emulator, the iPhone simulator and Node.js.
        include:
          - { os: ubuntu-24.04, platform: android }
          - { os: macos-15, platform: ios }
          - { os: ubuntu-24.04, platform: pyodide }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: python -m pip install "cibuildwheel>=4.4,<5"
      - run: python -m cibuildwheel --platform ${{ matrix.platform }} --output-dir dist
      - uses: actions/upload-artifact@v6
        with:
          name: dist-${{ matrix.os }}-${{ matrix.platform }}
          path: dist/*.whl

  publish:
    if: github.event_name == 'push' && github.ref_type == 'tag'
    needs: [test, sdist, wheels]
    runs-on: ubuntu-latest
    environment: pypi
    permissions:
      id-token: write  # trusted publishing, so that no token is stored
    steps:
      - uses: actions/download-artifact@v7
        with:
          pattern: dist-*
          path: dist
          merge-multiple: true
      - uses: pypa/gh-action-pypi-publish@release/v1
