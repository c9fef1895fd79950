name: Tests and bundles

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  system:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-22.04, ubuntu-24.04-arm, windows-2022, macos-15, macos-15-intel]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      # The scripts would ask before they use sudo, and nobody is there to answer.
      - name: Install Qt's libraries and a screen
        if: runner.os == 'Linux'
        working-directory: packaging
        run: sudo python3 -B -c 'import real_window; real_window.provide_screen()'
      - name: Test
        run: python packaging/run_tests.py
      - name: Build the bundle
        run: python packaging/build_bundle.py
      - name: Check the bundle
        run: python packaging/check_install.py dist/mwif
      # An artifact by itself keeps neither links nor permissions.
      - name: Pack the bundle
        env:
          FOLDER: ${{ runner.os == 'macOS' && 'mwif.app' || 'mwif' }}
        run: tar -czf "mwif-$RUNNER_OS-$RUNNER_ARCH.tar.gz" -C dist "$FOLDER"
      - uses: actions/upload-artifact@v4
        with:
          name: mwif-${{ runner.os }}-${{ runner.arch }}
          path: mwif-*.tar.gz
          if-no-files-found: error

  versions:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Install Qt's libraries
        working-directory: packaging
        run: sudo python3 -B -c 'import system; system.provide_qt_libraries(window=False)'
      - name: Check that every system has wheels
        run: python packaging/check_wheels.py
      - name: Test on the lowest versions
        run: python packaging/run_lowest.py
