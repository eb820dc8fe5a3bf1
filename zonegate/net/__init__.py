"""Questions, transport and iterative resolution: the only code that opens DNS sockets."""
