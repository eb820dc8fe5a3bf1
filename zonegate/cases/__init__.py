"""The test cases: one file each, in one folder for each family."""
