name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        part: [lint, quick, builds, firefox, slow, packaging]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - name: Keep the test apps between runs
        uses: actions/cache@v4
        with:
          path: ~/.cache/emberscope
          key: apps-${{ matrix.part }}-${{ hashFiles('tests/apps/**', 'demo/app/**') }}
          restore-keys: apps-${{ matrix.part }}-
      - run: .ci/run ${{ matrix.part }}
      - name: Keep the pictures of failed tests
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: screenshots-${{ matrix.part }}
          path: screenshots
          if-no-files-found: ignore
