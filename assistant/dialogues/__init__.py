"""The dialogues, one folder each. `table.py` lists them."""
