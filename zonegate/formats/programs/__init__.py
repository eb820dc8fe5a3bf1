"""What the formats share whose sources are programs, and must be evaluated."""
