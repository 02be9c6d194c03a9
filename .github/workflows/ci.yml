name: CI
on: [push, pull_request]
permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    env:
      AVR_HAL: ${{ github.workspace }}/avr-hal
    steps:
      - uses: actions/checkout@v4
        with:
          path: lcd-backpack
          fetch-depth: 0
      - uses: actions/checkout@v4
        with:
          repository: Rahix/avr-hal
          ref: e5c8f37fe48419956e722490a82b9ca9b9fc61a2
          path: avr-hal
      - run: rustup default 1.95
      - run: lcd-backpack/.ci/run
