"""Files: those on disk, and those of a commit or the index."""
