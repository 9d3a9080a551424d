"""How likely each candidate is, going by the answers so far. A guess never decides anything until it is adopted.

These modules are loaded when the first guess is needed, as numpy is slow to import.
"""
