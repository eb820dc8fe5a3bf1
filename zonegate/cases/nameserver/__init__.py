"""Whether the name servers' software behaves as the protocol demands."""
