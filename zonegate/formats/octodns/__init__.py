"""The reader of octoDNS's YAML.

octoDNS's own library keeps no lines, and refuses a provider's types without its package.
"""
