name: Build

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      GNU_LICENCES: build/gnu
      PYTHONUTF8: "1"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Fetch the licence texts that Qt's wheel lacks
        run: |
          curl -fsSL --create-dirs -o build/gnu/LGPL-3 https://www.gnu.org/licenses/lgpl-3.0.txt
          curl -fsSL -o build/gnu/GPL-3 https://www.gnu.org/licenses/gpl-3.0.txt
      - run: python packaging/dev.py test
      - run: python packaging/dev.py build
      - if: runner.os == 'Linux'
        run: python packaging/dev.py test --built
      - uses: actions/upload-artifact@v4
        with:
          name: bigint-calculator-${{ matrix.os }}
          path: |
            dist/bigint-calculator
            dist/bigint-calculator.exe
            dist/*.tar.gz
            dist/*.zip
