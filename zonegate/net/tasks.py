"""Small tools for running things together, and only once."""

import asyncio
import sys
from collections.abc import Awaitable, Callable, Coroutine, Hashable, Iterable
from contextvars import ContextVar
from typing import Any, TypeVar

from zonegate.model.errors import NotTested

T = TypeVar("T")
K = TypeVar("K")

_never_waits = ContextVar("never_waits", default=False)


class Once:
    """Starts each piece of work on the first request, and gives later callers the same task."""

    def __init__(self) -> None:
        self._tasks: dict[tuple[Hashable, ...], asyncio.Task[Any]] = {}

    def __call__(
        self, work: Callable[..., Coroutine[Any, Any, T]], *args: Hashable
    ) -> asyncio.Task[T]:
        key = (work.__name__, *args)
        if (task := self._tasks.get(key)) is None:
            task = self._tasks[key] = start(work(*args))
        return task

    def forget(self, is_stale: Callable[..., bool] = lambda *_: True) -> None:
        """`is_stale` gets the arguments of each piece of work."""
        self._tasks = {key: task for key, task in self._tasks.items() if not is_stale(*key[1:])}


def start(work: Coroutine[Any, Any, T]) -> asyncio.Task[T]:
    """A task that nobody is obliged to wait for: its failure is not logged."""
    task = asyncio.create_task(work)
    task.add_done_callback(_look_at_failure)
    return task


def _look_at_failure(task: asyncio.Task[Any]) -> None:
    if not task.cancelled():
        task.exception()


def never_wait() -> None:
    """Say that the current task, and all that it starts, send no packet.

    Work is then done in turn. Tasks, and the loop's watch over generators, would only cost time.
    """
    _never_waits.set(True)
    sys.set_asyncgen_hooks(firstiter=None, finalizer=None)  # until the loop stops


async def together(works: Iterable[Awaitable[T]]) -> list[T]:
    """Their results, in order. `works` should make each only when it is asked for."""
    if _never_waits.get():
        return [await work for work in works]
    return await asyncio.gather(*works)


async def for_each(items: Iterable[K], work: Callable[[K], Awaitable[T]]) -> list[tuple[K, T]]:
    """Do the work for all items at once, and pair each item with its result."""
    listed = list(items)
    return list(zip(listed, await together(map(work, listed)), strict=True))


async def attempt(work: Awaitable[T]) -> T | NotTested:
    """For work whose failure must not keep other work from being judged."""
    try:
        return await work
    except NotTested as obstacle:
        return obstacle


async def first(tasks: Iterable[asyncio.Task[T]], wanted: Callable[[T], object] = bool) -> T | None:
    """The earliest result that is wanted. The other tasks run on: they may be shared."""
    pending = set(tasks)
    while pending:
        done = {task for task in pending if task.done()}
        if not done:
            done, _ = await asyncio.wait(pending, return_when=asyncio.FIRST_COMPLETED)
        for task in done:
            if wanted(task.result()):
                return task.result()
        pending -= done
    return None
