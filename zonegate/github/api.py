"""GitHub's API. The token goes to the API's own origin and nowhere else."""

import json
import os
import re
import time
from collections.abc import Callable, Iterator
from email.message import Message
from http.client import HTTPException
from time import sleep
from typing import Any, TypeVar
from urllib.error import HTTPError
from urllib.parse import urljoin, urlsplit
from urllib.request import HTTPRedirectHandler, Request, build_opener

from zonegate import __version__
from zonegate.model.errors import ZonegateError

T = TypeVar("T")

MOST_TRIES = 5
MOST_WAITING = 90  # seconds, over all requests
MOST_PAGES = 100
TIMEOUT = 20


class ApiError(ZonegateError):
    def __init__(self, text: str, status: int = 0, *, wait: float | None = None) -> None:
        super().__init__(text)
        self.status = status
        self.wait = wait  # None if another try is pointless

    @property
    def is_denial(self) -> bool:
        return self.status in (403, 404) and self.wait is None


class _NoRedirects(HTTPRedirectHandler):
    def redirect_request(self, *_: Any, **__: Any) -> None:
        return None


class Api:
    def __init__(self, token: str) -> None:
        self.url = os.environ.get("GITHUB_API_URL", "https://api.github.com").rstrip("/")
        self._token = token
        self._patience = float(MOST_WAITING)

    def retrying(self, work: Callable[[], T]) -> T:
        """`work` must be safe to repeat, even if its last request did take effect."""
        for attempt in range(MOST_TRIES - 1):
            try:
                return work()
            except ApiError as error:
                wait = max(error.wait or 0, 2**attempt / 2)
                if error.wait is None or wait > self._patience:
                    raise
                self._patience -= wait
                sleep(wait)
        return work()

    def pages(self, path: str) -> Iterator[dict[str, Any]]:
        url = f"{self.url}{path}{'&' if '?' in path else '?'}per_page=100"
        for _ in range(MOST_PAGES):
            items, headers = self._send("GET", url, None)
            if not isinstance(items, list):
                raise ApiError("the API's answer is not a list")
            yield from (item for item in items if isinstance(item, dict))
            if not (following := re.search(r'<([^>]*)>\s*;\s*rel="next"', headers.get("Link", ""))):
                return
            url = urljoin(url, following[1])
        raise ApiError(f"the list has more than {MOST_PAGES} pages")

    def call(self, method: str, path: str, body: object = None) -> Any:
        return self._send(method, self.url + path, body)[0]

    def graphql(self, query: str) -> Any:
        beside = self.url.removesuffix("/v3") + "/graphql"
        return self._send("POST", os.environ.get("GITHUB_GRAPHQL_URL", beside), {"query": query})[0]

    def _send(self, method: str, url: str, body: object) -> tuple[Any, Message]:
        if urlsplit(url)[:2] != urlsplit(self.url)[:2] or not url.startswith(("https:", "http:")):
            raise ApiError("the API pointed at another origin, which does not get the token")
        if not self._token.isascii() or not self._token.isprintable():
            raise ApiError("GITHUB_TOKEN holds characters that no token has")
        headers = {
            "Accept": "application/vnd.github+json",
            "Authorization": f"Bearer {self._token}",
            "Content-Type": "application/json",
            "User-Agent": f"zonegate/{__version__}",
        }
        data = None if body is None else json.dumps(body).encode()
        try:
            request = Request(url, data, headers, method=method)
            with build_opener(_NoRedirects).open(request, timeout=TIMEOUT) as response:
                return json.load(response), response.headers
        except HTTPError as error:
            with error:
                raise _refusal(error) from None
        except (OSError, HTTPException, ValueError) as error:
            # Only the kind is named: a server's own words could hold the token.
            raise ApiError(
                f"no usable answer from the API ({type(error).__name__})", wait=0
            ) from None


def _refusal(error: HTTPError) -> ApiError:
    status, headers = error.code, error.headers
    is_spent = headers.get("x-ratelimit-remaining") == "0"
    after, reset = (headers.get(name, "") for name in ("retry-after", "x-ratelimit-reset"))
    if status == 429 or (status == 403 and (after or is_spent or _speaks_of_rate(error))):
        wait = 60.0
        if after.isdecimal():
            wait = float(after)
        elif is_spent and reset.isdecimal():
            wait = float(reset) - time.time() + 1
        return ApiError("the API's rate limit is reached", status, wait=wait)
    return ApiError(
        f"the API answered with status {status}", status, wait=0 if status >= 500 else None
    )


def _speaks_of_rate(error: HTTPError) -> bool:
    try:
        return b"rate limit" in error.read(10_000).lower()
    except (OSError, HTTPException):
        return False
