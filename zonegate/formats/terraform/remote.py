"""The calls of modules that are not in the repository, and whether they are about DNS."""

import re

from zonegate.formats.terraform.declared import UnknownRecords
from zonegate.formats.terraform.declaring import USE_A_PLAN, Declaring
from zonegate.formats.terraform.language.modules import Instance, source_of
from zonegate.formats.terraform.language.values import Refused, Unknown, Value, leaves
from zonegate.formats.terraform.providers import ZONES, is_dns_module
from zonegate.formats.terraform.written import Written
from zonegate.formats.terraform.zone_names import ZoneHandle, ZoneId

_NAMES_A_ZONE = re.compile(
    r"(^|_)(zone_id|hosted_zone|zone_name|managed_zone|dns_zone)s?(_|$)"
).search
_OF_CERTIFICATES = re.compile(r"\b(acm|cert|certificate)\b").search


def note_call(call: Written, declaring: Declaring) -> bool:
    """Whether it may make records."""
    source = source_of(call.instance.block)
    inputs = {name: _leaves(call, name) for name in call.arguments}
    zone_inputs = {
        name: each for name, each in inputs.items() if "zone" in name and "availab" not in name
    }
    handed = [leaf for leaf in leaves(inputs) if isinstance(leaf, ZoneId | ZoneHandle)]
    is_for_dns = is_dns_module(source) or any(
        _NAMES_A_ZONE(name) and each for name, each in zone_inputs.items()
    )
    may_be_zones = list(leaves(inputs if is_for_dns else [handed, zone_inputs]))
    # The names of a certificate's proofs start with an underscore.
    unknown = UnknownRecords("_" if _OF_CERTIFICATES(source) else "", why=call.name)
    if not (declaring.add_unknown(may_be_zones, unknown) or is_for_dns or handed):
        return False
    if source.startswith("."):
        declaring.doubt(
            call, f"its folder is not in the repository; mend `source`, or {USE_A_PLAN}"
        )
    else:
        declaring.doubt(call, f"it comes from elsewhere; {USE_A_PLAN}")
    return True


def _leaves(call: Written, name: str) -> list[Value]:
    try:
        return [_with_id(leaf) for leaf in leaves(call.argument(name)) if leaf not in (None, "")]
    except Refused:  # a fault in another module's inputs need be none of DNS
        return [Unknown(name)]


def _with_id(value: Value) -> Value:
    is_zone = isinstance(value, Instance) and value.block.labels[0] in ZONES
    return value.attribute("id") if is_zone else value
