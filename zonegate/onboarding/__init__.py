"""What `zonegate init` needs: finding a repository's zones, and writing its first policy."""
