"""What a change does, judged against its base."""
