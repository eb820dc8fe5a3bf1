"""The spelling of names: the zone, its name servers, its contact and its mail servers."""
