"""Files: the work tree, git revisions and the readers of zone data."""
