"""Faults in a zone's file, each on its line."""
