"""The parent zone exists and delegates the zone.

Every name server on the way down from the root is asked for the next label, until the zone is
met. This finds the parent, and shows when the parent's servers disagree about the zone.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag
from zonegate.model.groups import group
from zonegate.model.levels import DEBUG, ERROR, INFO, NOTICE, WARNING
from zonegate.model.names import ROOT, parent_of
from zonegate.views.zone import Zone

CHILD_FOUND = Tag("B01_CHILD_FOUND", INFO, "The zone {domain} exists.")
CHILD_IS_ALIAS = Tag(
    "B01_CHILD_IS_ALIAS",
    NOTICE,
    "{domain_child} is an alias (DNAME) of {domain_target}, according to {ns_list}.",
    "An alias has no name servers of its own. Test the name that it points to.",
)
EMPTY_NAME_DENIED = Tag(
    "B01_EMPTY_NAME_DENIED",
    NOTICE,
    "According to {ns_list}, {domain} does not exist, although {domain_child} below it does.",
    "A few strict resolvers stop there (RFC 8020). The parent's operator can mend it with any "
    "record at that name, such as a TXT record.",
)
INCONSISTENT_ALIAS = Tag(
    "B01_INCONSISTENT_ALIAS",
    ERROR,
    "The parent's servers give different targets for the alias {domain}.",
    "Ask the parent zone's operator to bring all its servers to the same version.",
)
INCONSISTENT_DELEGATION = Tag(
    "B01_INCONSISTENT_DELEGATION",
    ERROR,
    "Some servers of {domain_parent} delegate {domain_child}, but not {ns_list}.",
    "The zone is found only some of the time. If the delegation is new, wait until it has spread; "
    "otherwise tell your registrar or the parent zone's operator.",
)
NO_CHILD = Tag(
    "B01_NO_CHILD",
    ERROR,
    "{domain_child} is not a zone: nothing in or above {domain_super} delegates it.",
    "Check the spelling, and that the domain is registered. To test a zone before it is "
    "delegated, give its name servers with `ns` in the policy, or with --ns.",
    detail_of=("B02_NO_DELEGATION",),
)
PARENT_DISREGARDED = Tag(
    "B01_PARENT_DISREGARDED", INFO, "The name servers were given, so the parent is not looked for."
)
PARENT_FOUND = Tag("B01_PARENT_FOUND", INFO, "The parent zone is {domain}, served by {ns_list}.")
PARENT_NOT_FOUND = Tag(
    "B01_PARENT_NOT_FOUND",
    WARNING,
    "No working parent zone was found on the way down from the root.",
    "A zone above this one has no working name server. Test that zone, or tell its operator.",
)
PARENT_UNDETERMINED = Tag(
    "B01_PARENT_UNDETERMINED",
    WARNING,
    "These servers disagree about which zone is the parent: {ns_list}.",
    "A zone above this one is delegated on some servers and not on others. Tell its operator.",
)
ROOT_HAS_NO_PARENT = Tag("B01_ROOT_HAS_NO_PARENT", INFO, "The root zone has no parent.")
SERVER_ZONE_ERROR = Tag(
    "B01_SERVER_ZONE_ERROR", DEBUG, "No usable answer to {query_name} {rrtype} from {ns}."
)


@case(Judges.SERVERS, about="NS", requires=())
async def check(zone: Zone) -> Findings:
    if zone.name == ROOT or zone.is_undelegated:
        yield CHILD_FOUND(domain=zone.name)
        yield ROOT_HAS_NO_PARENT() if zone.name == ROOT else PARENT_DISREGARDED()
        return

    parent = await zone.parent()
    for server, question in parent.failures:
        yield SERVER_ZONE_ERROR(ns=server, query_name=question.name, rrtype=question.type)

    for name, servers in group(parent.denials).items():
        yield EMPTY_NAME_DENIED(domain=name, domain_child=zone.name, ns_list=servers)

    parents = group((answer.zone, answer.server) for answer in parent.answers)
    for name, servers in parents.items():
        yield PARENT_FOUND(domain=name, ns_list=servers)
    if len(parents) > 1:
        yield PARENT_UNDETERMINED(ns_list=[answer.server for answer in parent.answers])
    if not parents:
        yield PARENT_NOT_FOUND()

    if parent.servers:
        yield CHILD_FOUND(domain=zone.name)
        if denying := [answer.server for answer in parent.answers if not answer.has_child]:
            yield INCONSISTENT_DELEGATION(
                domain_child=zone.name, domain_parent=parent.name, ns_list=denying
            )
    else:
        yield NO_CHILD(domain_child=zone.name, domain_super=parent_of(zone.name))

    aliases = group((a.dname_target, a.server) for a in parent.answers if a.dname_target)
    for target, servers in aliases.items():
        yield CHILD_IS_ALIAS(domain_child=zone.name, domain_target=target, ns_list=servers)
    if len(aliases) > 1:
        yield INCONSISTENT_ALIAS(domain=zone.name)
