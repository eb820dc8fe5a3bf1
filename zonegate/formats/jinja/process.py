"""Talking to the worker."""

from functools import lru_cache
from typing import Any

from zonegate.sources import confined, worker

_PAST_LIMIT = f"it runs for over {confined.MOST_SECONDS} s, or takes too much memory"


@lru_cache(maxsize=256)  # many zones are links to one file, and most are the same in the base
def ask(request: str) -> dict[str, Any]:
    try:
        answer: dict[str, Any] = worker.ask(f"{__package__}.worker", request, confined.MOST_SECONDS)
    except (worker.PastLimit, worker.Crashed):
        return {"place": [0, 1], "error": f"{_PAST_LIMIT}; shorten its loops"}
    return answer
