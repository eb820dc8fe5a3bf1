"""What the cases about a server's behaviour have in common."""

from collections.abc import Awaitable

from zonegate.model.findings import Tag
from zonegate.model.levels import DEBUG
from zonegate.model.servers import Server
from zonegate.net.messages import Reply
from zonegate.net.tasks import together
from zonegate.views.zone import Replies

NO_RESPONSE = Tag("NO_RESPONSE", DEBUG, "No answer about {domain} from {ns}.")

UPDATE = (
    "Update the name server's software. If it is current, look for a firewall or load balancer "
    "before it that alters or answers DNS messages."
)
LET_THROUGH = (
    "Look for a firewall or load balancer before the server that drops such questions. If there is "
    "none, update the name server's software."
)


async def side_by_side(*asked: Awaitable[Replies]) -> list[tuple[Server, list[Reply]]]:
    """Each server with its reply to each question. Asked at once, they share one timeout."""
    rows = zip(*await together(asked), strict=True)
    return [(row[0][0], [reply for _, reply in row]) for row in rows]
