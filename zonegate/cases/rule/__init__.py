"""The rules that a team writes in its policy."""
