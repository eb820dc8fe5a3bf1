"""Records that load and are served, and still do harm."""
