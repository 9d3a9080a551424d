"""Reading a plain sentence as standard words. `reader` is the way in, and `dialect` what a dialogue can add."""
