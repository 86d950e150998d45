name: Whole atlas

on:
  schedule:
    - cron: "17 3 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  recompute:
    runs-on: ubuntu-latest
    container: python:3.11-bookworm
    timeout-minutes: 180
    strategy:
      fail-fast: false
      matrix:
        target: [atlas, test-long]
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/install build-essential libgmp-dev
      - run: make ${{ matrix.target }}
