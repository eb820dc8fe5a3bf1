"""The policy file: its schema, and loading it with positions."""
