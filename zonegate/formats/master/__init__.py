"""The reader of zone files in BIND's master format.

dnspython's reader keeps no positions, stops at the first error, drops records without a word and
is twenty times slower than BIND. So only the data of the rarer types is left to it.
"""
