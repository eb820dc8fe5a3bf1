"""Findings and policy in; levels, statuses and the outcome out. No input or output here."""
