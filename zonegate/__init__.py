"""A DNS policy gate: a GitHub Action, a pre-commit hook and a command line."""

__version__ = "0.1.0"
