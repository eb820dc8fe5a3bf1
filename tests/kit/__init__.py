"""A small fake DNS on real loopback sockets, and the means to run zonegate against it."""
