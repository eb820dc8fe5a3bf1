"""Small tools for running things together, and only once.

Offline nothing is ever waited for. Work then runs in turn, without asyncio, which is slow to load
and whose tasks would only cost time. So code outside `net` uses these tools, and not its own.
"""

from collections.abc import Awaitable, Callable, Coroutine, Generator, Hashable, Iterable
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeVar, cast

from zonegate.model.errors import NotTested

if TYPE_CHECKING:
    import asyncio

T = TypeVar("T")
K = TypeVar("K")
R_co = TypeVar("R_co", covariant=True)

Work = Coroutine[Any, Any, T]

_in_turn = ContextVar("in_turn", default=False)


class Task(Protocol[R_co]):
    def done(self) -> bool: ...
    def result(self) -> R_co: ...
    def __await__(self) -> Generator[Any, None, R_co]: ...


class _Finished(Generic[T]):
    """A task that is run to its end at once."""

    def __init__(self, work: Work[T]) -> None:
        self._obstacle: NotTested | None = None
        try:
            work.send(None)
        except StopIteration as end:
            self._result: T = end.value
        except NotTested as obstacle:
            self._obstacle = obstacle.with_traceback(None)  # which would keep all its frames
        else:
            raise RuntimeError("offline work waits for something")

    def done(self) -> bool:
        return True

    def result(self) -> T:
        if self._obstacle:
            raise self._obstacle.with_traceback(None)
        return self._result

    def __await__(self) -> Generator[Any, None, T]:
        yield from ()
        return self.result()


def run(work: Work[T], *, offline: bool) -> T:
    if not offline:
        import asyncio

        return asyncio.run(work)
    token = _in_turn.set(True)
    try:
        return _Finished(work).result()
    finally:
        _in_turn.reset(token)


def start(work: Work[T]) -> Task[T]:
    return _Finished(work) if _in_turn.get() else in_background(work)


def in_background(work: Work[T]) -> "asyncio.Task[T]":
    """A task that nobody is obliged to wait for: its failure is not logged."""
    import asyncio

    task = asyncio.create_task(work)
    task.add_done_callback(lambda task: task.cancelled() or task.exception())
    return task


class Once:
    """Starts each piece of work on the first request, and gives later callers the same task."""

    def __init__(self) -> None:
        self._tasks: dict[tuple[Hashable, ...], Task[Any]] = {}

    def __call__(self, work: Callable[..., Work[T]], *args: Hashable) -> Task[T]:
        key = (work.__name__, *args)
        if (task := self._tasks.get(key)) is None:
            task = self._tasks[key] = start(work(*args))
        return task

    def forget(self, is_stale: Callable[..., bool] = lambda *_: True) -> None:
        """`is_stale` gets the arguments of each piece of work."""
        self._tasks = {key: task for key, task in self._tasks.items() if not is_stale(*key[1:])}


async def together(works: Iterable[Awaitable[T]]) -> list[T]:
    """Their results, in order."""
    if not _in_turn.get():
        import asyncio

        return await asyncio.gather(*works)
    ahead = iter(works)
    try:
        return [await work for work in ahead]
    finally:
        for work in ahead:  # after a failure
            if isinstance(work, Coroutine):
                work.close()


async def both(one: Awaitable[T], other: Awaitable[K]) -> tuple[T, K]:
    return cast(tuple[T, K], tuple(await together([one, other])))


async def for_each(items: Iterable[K], work: Callable[[K], Awaitable[T]]) -> list[tuple[K, T]]:
    """Do the work for all items at once, and pair each item with its result."""
    listed = list(items)
    return list(zip(listed, await together(map(work, listed)), strict=True))


async def for_few_at_once(most: int, items: Iterable[K], work: Callable[[K], Work[T]]) -> list[T]:
    if _in_turn.get():
        return await together(map(work, items))
    import asyncio

    slots = asyncio.Semaphore(most)

    async def in_a_slot(item: K) -> T:
        async with slots:
            return await work(item)

    return await together(map(in_a_slot, items))


async def attempt(work: Awaitable[T]) -> T | NotTested:
    """For work whose failure must not keep other work from being judged."""
    try:
        return await work
    except NotTested as obstacle:
        return obstacle.with_traceback(None)


async def any_done(tasks: Iterable[Task[T]], seconds: float | None = None) -> set[Task[T]]:
    """Those that are done once one is, or when the time is up. The others run on."""
    tasks = list(tasks)
    if done := {task for task in tasks if task.done()}:
        return done
    import asyncio

    waiting = cast(list[asyncio.Task[T]], tasks)
    ended, _ = await asyncio.wait(waiting, timeout=seconds, return_when=asyncio.FIRST_COMPLETED)
    return set(ended)


async def first(tasks: Iterable[Task[T]], wanted: Callable[[T], object] = bool) -> T | None:
    """The earliest result that is wanted. The other tasks run on: they may be shared."""
    pending = set(tasks)
    while pending:
        done = await any_done(pending)
        for task in done:
            if wanted(task.result()):
                return task.result()
        pending -= done
    return None


async def pause(seconds: float) -> None:
    import asyncio

    await asyncio.sleep(seconds)
