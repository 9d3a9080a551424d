"""A running conversation: numbering, corrections, turns, look-ups and export, the same for every dialogue."""
