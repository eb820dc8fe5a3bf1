"""What resolvers get from the policy's files, and what a change does to that."""
