"""What to say when a script fails."""

import re
from collections.abc import Iterable
from difflib import get_close_matches

USE_PRINT_IR = "Or list the JSON of `dnscontrol print-ir` in the policy, in place of the script"


def explain(kind: str, message: str, known: Iterable[str]) -> tuple[str, bool]:
    """The problem with its mend, and whether DNSControl certainly fails there too."""
    message = message[:300].rstrip(".")
    if kind == "Refusal":
        return message, True
    if kind == "Lack":
        return f"{message}. {USE_PRINT_IR}", False
    if kind == "SyntaxError":
        mend = "look for a missing comma, quote or bracket here and on the line above"
        return f"not valid JavaScript: {message}; {mend}", True
    if undefined := re.fullmatch(r"(\S+) is not defined", message):
        spellings = {name.lower(): name for name in known}
        nearest = get_close_matches(undefined[1].lower(), spellings, n=1, cutoff=0.75)
        guess = f" (did you mean {spellings[nearest[0]]}?)" if nearest else ""
        mend = "mend its spelling, define it, or give its value under `variables` in the policy"
        return f"zonegate does not know {undefined[1]}{guess}; {mend}. {USE_PRINT_IR}", False
    if kind in ("InternalError", "RangeError"):
        return f"the script stops with: {message}; look for a loop without end", False
    return f"the script stops with: {message}; mend it. {USE_PRINT_IR}", False
