"""What is served, against the files that were deployed."""
