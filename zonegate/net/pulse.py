"""Whether the network still works, so that a server's silence is the server's own."""

from collections.abc import Callable, Coroutine
from typing import Any

from zonegate.model.servers import Endpoint
from zonegate.net.messages import Question, Reply
from zonegate.net.tasks import Task, first, start

MOST_WITNESSES = 4

# Of a question's ten tries. If any reply comes between these two, some tries met a working network,
# whether an outage ended before that or began after it.
WATCH_FROM, WATCH_UNTIL = 2, 6

Ask = Callable[[Endpoint, Question], Coroutine[Any, Any, Reply]]


class Pulse:
    """Of one way out of this machine. Its witnesses are servers that have answered on it."""

    def __init__(self, ask: Ask) -> None:
        self.replies = 0
        self.is_lost = False
        self._ask = ask
        self._earliest: dict[Endpoint, Question] = {}  # mostly root servers
        self._latest: dict[Endpoint, Question] = {}
        self._probe: Task[bool] | None = None

    @property
    def has_witnesses(self) -> bool:
        return bool(self._earliest)

    def note(self, endpoint: Endpoint, question: Question) -> None:
        self.replies += 1
        if question.via != "udp":
            return
        if len(self._earliest) < MOST_WITNESSES:
            self._earliest.setdefault(endpoint, question)
        self._latest = {endpoint: question}

    def probe(self) -> Task[bool]:
        """Whether any witness answers once more."""
        if not self._probe or self._probe.done():
            self._probe = start(self._ask_witnesses())
        return self._probe

    async def _ask_witnesses(self) -> bool:
        witnesses = (self._latest | self._earliest).items()
        is_heard = bool(await first(start(self._ask(*witness)) for witness in witnesses))
        if is_heard:
            self.replies += 1
        return is_heard


class Watch:
    """Listens for signs of a working network while one question goes unanswered."""

    def __init__(self, pulse: Pulse) -> None:
        self.has_heard_others = False
        self._pulse = pulse
        self._replies_before = 0

    def on_silence(self, tries: int) -> None:
        pulse = self._pulse
        if tries == WATCH_FROM:
            self._replies_before = pulse.replies
        elif WATCH_FROM < tries <= WATCH_UNTIL and not self.has_heard_others:
            self.has_heard_others = pulse.replies > self._replies_before
            if not self.has_heard_others and pulse.has_witnesses:
                pulse.probe()
