"""How each server reads a zone file, as found by running it. docs/servers.md has the versions."""

from dataclasses import replace

from zonegate.model.classes import dataclass
from zonegate.model.loading import Defect, Loader

_EVERY_SERVER = {Defect.BYTE_ORDER_MARK, Defect.SYNTAX, Defect.NO_SOA}
_STRICT = {*_EVERY_SERVER, Defect.BAD_DATA, Defect.CNAME_CONFLICT}
_ONE_SOA = {Defect.MULTIPLE_SOA, Defect.SOA_BELOW_TOP}
_OF_BIND = {
    *_STRICT,
    *_ONE_SOA,
    Defect.NUMBER_TOO_LARGE,
    Defect.DIGEST_LENGTH,
    Defect.NO_NS,
    Defect.SERVER_WITHOUT_ADDRESS,
    Defect.DS_AT_TOP,
    Defect.WILDCARD_NS,
}
_ONLY_IN_BIND = "A6 AMTRELAY ATMA DOA GID SINK UID UINFO"


@dataclass(frozen=True)
class Dialect:
    """The defaults are BIND's."""

    loader: Loader
    stops_at: frozenset[Defect] = frozenset()  # it serves the lines before these, and no more
    directives: tuple[str, ...] = ("$ORIGIN", "$TTL", "$INCLUDE", "$GENERATE")
    own_types: tuple[str, ...] = ()
    unknown_types: frozenset[str] = frozenset()
    known_types: frozenset[str] | None = None  # if they are the fewer
    default_ttl: int | None = None  # None: the last that was written, or the SOA's minimum
    needs_absolute_origin: bool = False
    takes_origin_as_absolute: bool = False
    needs_first_owner: bool = True
    needs_escapes: bool = False  # for what is not ASCII, and for signs in a name
    needs_spaces: bool = False  # between quoted texts
    splits_long_text: bool = False
    takes_quoted_targets: bool = False
    takes_quoted_paths: bool = True
    takes_mixed_units: bool = True  # such as 1h30m, in a record's TTL
    takes_long_serials: bool = False
    is_export: bool = False

    def knows(self, rdtype: str) -> bool:
        if self.known_types is None:
            return rdtype not in self.unknown_types
        return rdtype in self.known_types


def _types(*lists: str) -> frozenset[str]:
    return frozenset(" ".join(lists).split())


BIND = Dialect(
    Loader("BIND", frozenset(_OF_BIND)),
    directives=("$ORIGIN", "$TTL", "$INCLUDE", "$GENERATE", "$DATE"),  # the last, from its dumps
)
# Without `server` in the policy, these two of BIND's refusals are only reported.
UNNAMED = replace(
    BIND,
    loader=Loader(
        "BIND", BIND.loader.refuses - {Defect.BYTE_ORDER_MARK, Defect.SERVER_WITHOUT_ADDRESS}
    ),
)
KNOT = Dialect(
    Loader("Knot", frozenset({*_STRICT, Defect.NUMBER_TOO_LARGE, Defect.BELOW_DNAME})),
    directives=("$ORIGIN", "$TTL", "$INCLUDE"),
    unknown_types=_types(
        _ONLY_IN_BIND,
        "AVC DLV EID GPOS HIP ISDN MB MG MR NIMLOC NINFO NSAP NSAP-PTR NULL NXT PX RKEY SIG TA",
        "TALINK WKS X25",
    ),
    default_ttl=3600,
    needs_absolute_origin=True,
    needs_escapes=True,
    needs_spaces=True,
    splits_long_text=True,
)
NSD = Dialect(
    Loader(
        "NSD",
        frozenset(
            {*_STRICT, *_ONE_SOA, Defect.REPEATED_SOA, Defect.OUT_OF_ZONE, Defect.BELOW_DNAME}
        ),
    ),
    directives=("$ORIGIN", "$TTL", "$INCLUDE"),
    unknown_types=_types(_ONLY_IN_BIND, "EID GPOS HIP NIMLOC NINFO NSAP-PTR RKEY TA TALINK"),
    default_ttl=3600,
    needs_absolute_origin=True,
    needs_first_owner=False,
    takes_quoted_targets=True,
    takes_quoted_paths=False,
)
COREDNS = Dialect(
    Loader("CoreDNS", frozenset(_EVERY_SERVER), "does not load the whole zone"),
    stops_at=frozenset({Defect.BAD_DATA, Defect.NUMBER_TOO_LARGE}),
    unknown_types=_types("A6 ATMA DOA ISDN NSAP NXT SINK WKS X25"),
    needs_first_owner=False,
    splits_long_text=True,
    takes_quoted_paths=False,
)
GDNSD = Dialect(
    Loader(
        "gdnsd",
        frozenset(
            {
                *_STRICT,
                *_ONE_SOA,
                Defect.NUMBER_TOO_LARGE,
                Defect.NO_NS,
                Defect.WILDCARD_NS,
                Defect.REPEATED_SOA,
                Defect.REPEATED_CNAME,
                Defect.DIGEST_LENGTH,  # for want of the types
                Defect.CERTIFICATE_DIGEST_LENGTH,
                Defect.CNAME_LOOP,
                Defect.BELOW_DELEGATION,
                Defect.MISSING_GLUE,
            }
        ),
    ),
    directives=("$ORIGIN", "$TTL", "$INCLUDE"),
    own_types=("DYNA", "DYNC"),
    known_types=_types("A AAAA CAA CNAME MX NAPTR NS PTR SOA SRV TXT"),
    default_ttl=86400,
    needs_first_owner=False,
    splits_long_text=True,
    takes_quoted_targets=True,
    takes_mixed_units=False,
    takes_long_serials=True,
)
# Its BIND backend reads a record's data only when that is asked for.
POWERDNS = Dialect(
    Loader(
        "PowerDNS", frozenset({*_EVERY_SERVER, Defect.OUT_OF_ZONE}), "refuses or misreads the zone"
    ),
    own_types=("ALIAS", "LUA"),
    unknown_types=_types(
        _ONLY_IN_BIND,
        "AVC EID GPOS HIP ISDN NIMLOC NINFO NSAP NSAP-PTR NULL NXT PX RT SIG TA TALINK WKS X25",
    ),
    default_ttl=3600,
    takes_origin_as_absolute=True,
    splits_long_text=True,
    takes_mixed_units=False,
)
# Hosters cannot be run here, so this takes what any of them writes.
PROVIDER = Dialect(
    Loader("The provider", frozenset({Defect.SYNTAX, Defect.BAD_DATA}), "cannot import the zone"),
    own_types=("ALIAS", "ANAME", "URL", "URL301", "URLFWD", "FRAME", "WEBFWD", "WINS", "WINSR"),
    default_ttl=3600,
    needs_first_owner=False,
    splits_long_text=True,
    is_export=True,
)

DIALECTS = {
    "bind": BIND,
    "knot": KNOT,
    "nsd": NSD,
    "coredns": COREDNS,
    "gdnsd": GDNSD,
    "powerdns": POWERDNS,
    "provider": PROVIDER,
}


def dialect_of(server: str) -> Dialect:
    return DIALECTS.get(server, UNNAMED)
