"""Which two trees are compared, and whose policy rules."""
