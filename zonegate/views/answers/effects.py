"""Changed answers as the result lists them, each with how much it matters."""

from zonegate.model.names import absolute, is_for_a_service
from zonegate.model.records import ADDRESS_TYPES
from zonegate.model.results import OTHER_TYPES, Effect, EffectCause, EffectKind
from zonegate.views.answers.compared import Cause, Compared
from zonegate.views.answers.trail import EMPTY

ASKED_OF_A_HOST = (*ADDRESS_TYPES, "CNAME", "HTTPS", OTHER_TYPES)


def effect_of(compared: Compared, rdtype: str, cause: Cause) -> Effect:
    before, after = compared.before.answer(rdtype), compared.after.answer(rdtype)
    change = cause.change
    return Effect(
        name=absolute(compared.name),
        type=rdtype,
        kind=_kind(compared, rdtype, cause),
        before=before.values,
        after=after.values,
        ending_before=before.ending,
        ending_after=after.ending,
        cause=EffectCause(change.name, change.type, change.edit, *cause.place),
    )


def _kind(compared: Compared, rdtype: str, cause: Cause) -> EffectKind:
    if _is_minor(compared, rdtype, cause):
        return "minor"
    is_own = cause.change.owner == compared.name
    if compared.after.answer(rdtype).ending in EMPTY:
        is_deleted = is_own and cause.change.type == rdtype != "CNAME"
        is_replaced = is_own and cause.change.type == "CNAME" and compared.after.may_have_address
        is_address = rdtype in ADDRESS_TYPES and not is_replaced
        if is_deleted or is_address or compared.dies or compared.loses_address:
            return "stops"
    return "edited" if is_own else "changes"


def _is_minor(compared: Compared, rdtype: str, cause: Cause) -> bool:
    """Whether hardly anyone asks this, or another effect says the same."""
    before, after = compared.before, compared.after
    if before.answer(rdtype).ending in EMPTY and after.answer(rdtype).ending in EMPTY:
        return True
    if before.steps[0].alias and rdtype not in ASKED_OF_A_HOST and before.may_have_address:
        return cause.change.owner != compared.name or cause.change.type == "CNAME"
    depth, old, new = compared.fork(rdtype)
    if depth or cause.change.type == "DNAME":
        return False
    if new.ending == "delegated" and not new.is_cut and not old.records:
        return True
    stands_for_others = compared.name.startswith("*.") and cause.change.owner != compared.name
    came_from_wildcard = old.source.startswith("*.") and old.source != compared.name
    return stands_for_others or (came_from_wildcard and is_for_a_service(compared.name))
