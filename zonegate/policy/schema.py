"""Every key of the policy file, once. The loader and the reference page both follow from this."""

from zonegate.formats import FORMATS
from zonegate.formats.master.dialects import DIALECTS
from zonegate.model.settings import Thresholds
from zonegate.policy import values
from zonegate.policy.kinds import Data, Field, ListOf, MapOf, Struct

THRESHOLDS = {
    key: Field(values.DURATION, f"{text} Default: {Thresholds._field_defaults[key]}.")
    for key, text in {
        "soa_refresh_min": "The least refresh time (ZONE02).",
        "soa_retry_min": "The least retry time (ZONE04).",
        "soa_expire_min": "The least expire time (ZONE05).",
        "soa_minimum_min": "The least negative TTL (ZONE06).",
        "soa_minimum_max": "The greatest negative TTL (ZONE06).",
        "signature_remaining_min": "The least time that a signature has left (DNSSEC04).",
        "signature_remaining_max": "The most time that it has left (DNSSEC04).",
        "signature_lifetime_max": "The most time from its start to its end (DNSSEC04).",
    }.items()
}

RULE = Struct(
    {
        "name": Field(
            ListOf(values.RULE_NAME, may_be_empty=False, most=100),
            "Names or patterns, relative to the zone unless they end in a dot. `@` is the zone's "
            "own name. Default: all.",
        ),
        "type": Field(
            ListOf(values.TYPE, may_be_empty=False, most=10), "Record types. Default: all."
        ),
        "require": Field(values.BOOLEAN, "`true`: each name must resolve, with each type."),
        "allow": Field(
            ListOf(values.ALLOWED, may_be_empty=False),
            "All that answers may hold: patterns for targets and texts, networks for addresses.",
        ),
        "forbid": Field(values.BOOLEAN, "`true`: there may be no such answer."),
        "protect": Field(values.BOOLEAN, "`true`: a change may not alter the answers."),
        "reason": Field(values.TEXT, "Why the rule is there; its findings show it."),
    }
)

SETTINGS = {
    "fail_on": Field(values.LEVEL, "The lowest level that blocks. Default: error."),
    "existing": Field(
        values.words("report", "block"),
        "What to do with faults that the change did not cause: `report` (default) or `block`.",
    ),
    "old_refusals": Field(
        values.words("block", "report"),
        "What to do when a zone is edited that its server or tool would refuse already: `block` "
        "(default), or `report` if your version takes it. New such faults block either way.",
    ),
    "accepted_serial_difference": Field(
        values.SERIAL_DIFFERENCE, "How far apart the servers' serials may be. Default: 0."
    ),
    "severity": Field(
        MapOf(values.TAG, values.SEVERITY), "A level, or `off`, for each TAG or CASE.TAG."
    ),
    "rules": Field(
        ListOf(RULE, most=200),
        "The team's own [rules](rules.md). A zone's add to those of the top level.",
    ),
    "enable": Field(ListOf(values.CASES), "Cases or families to run that are off by default."),
    "skip": Field(ListOf(values.CASES), "Cases or families not to run."),
    "serial": Field(
        values.words("manual", "auto"),
        "`auto` if the name server or a script sets the serial, so that the file's need not rise.",
    ),
    "mass_deletion": Field(
        Struct(
            {
                "percent": Field(values.whole_number(0, 100), "The share that may be deleted."),
                "min_records": Field(values.whole_number(0, 10**9), "The least size that counts."),
            },
            shorthand="percent",
        ),
        "How much of a zone one change may delete. Default: `{percent: 30, min_records: 10}`.",
    ),
    "thresholds": Field(Struct(THRESHOLDS), "Limits on times; see below."),
    "asn_database": Field(
        values.NAME,
        "The Cymru-style AS database that CONNECTIVITY03 and 04 ask, once they are enabled. "
        "Default: asnlookup.zonemaster.net.",
    ),
    "ttl": Field(
        Struct(
            {
                "min": Field(values.DURATION, "The least."),
                "max": Field(values.DURATION, "The most."),
            }
        ),
        "Bounds on TTLs, such as `{min: 60, max: 1d}`. Default: none.",
    ),
    "settle": Field(
        values.DURATION,
        "For how long from the run's start to ask again while the serials differ or, without a "
        "base, the file is not served yet. Default: 0.",
    ),
    "managed_elsewhere": Field(
        ListOf(values.NAME_PATTERN),
        "Names whose served records need not be the file's, such as `home` or `*.k8s`. A record "
        "may point at one that the file lacks. A pattern "
        "is relative to the zone unless it ends in a dot, and `@` is the zone's own name.",
    ),
    "internal": Field(
        values.BOOLEAN,
        "`true` for a zone that is not on the Internet. Nothing outside is asked about it, and its "
        "servers only if `ns` gives them.",
    ),
    "hidden_primary": Field(
        values.BOOLEAN, "`true` if the SOA's primary need not resolve or answer the public."
    ),
    "soa_groups": Field(
        MapOf(values.TEXT, ListOf(values.SERVER_PATTERN)),
        "For a zone on several providers: a name for each, with patterns for its servers, such as "
        '`{aws: "*.awsdns-*"}`. SOAs are compared only within a group; the other servers are one.',
    ),
    "server": Field(
        values.words(*DIALECTS),
        "What loads the zone files, and so [whose rules](servers.md) decide: `bind`, `knot`, "
        "`nsd`, `coredns`, `gdnsd`, `powerdns`, or `provider` for a hoster's export or import.",
    ),
    "check_names": Field(
        values.words("fail", "warn", "ignore"),
        "BIND's `check-names`. Default: as in the repository's `named.conf`, or else `fail`.",
    ),
    "variables": Field(
        MapOf(values.TEXT, Data(), ignores_case=False),
        "Values for zone files that are jinja2 templates, where `{zone}` is the zone's name. "
        "Also Terraform's variables, and those of `dnscontrol -v`.",
    ),
    "variable_files": Field(
        ListOf(values.TEXT),
        "YAML files with such values, or Terraform's `.tfvars`, relative to the policy. A later "
        "one wins, and `variables` over all.",
    ),
    "zone_ids": Field(
        MapOf(values.ONE_LINE, values.NAME, ignores_case=False),
        "Terraform: the names of the zones that it knows only by an id or an expression, such as "
        "`{var.zone_id: example.org}`.",
    ),
    "substitutions": Field(
        MapOf(values.ONE_LINE, values.REPLACEMENT),
        'Text to replace before a file is read, such as `{"{{ serial }}": 1}`. `{zone}` in a value '
        "is the zone's name. A serial that is put in this way need not rise.",
    ),
    "provider_types": Field(
        ListOf(values.PROVIDER_TYPE), "Record types of the DNS provider's own, such as ALIAS."
    ),
    "lenient": Field(
        values.BOOLEAN, "octoDNS: `true` allows clashing CNAMEs and targets without a final dot."
    ),
    "include_dir": Field(
        values.TEXT,
        "Where `$INCLUDE` looks if the file is not beside the including one. When set, the end of "
        "an absolute path is looked for there too. Default: the policy's folder.",
    ),
    "external_includes": Field(
        ListOf(values.TEXT),
        "Includes that only the server has, as `$INCLUDE` spells them, such as `keys/*`. The zone "
        "is judged without them, and no name that they may hold counts as missing.",
    ),
}

NETWORK = Struct(
    {
        "hints": Field(values.TEXT, "A root hints file. Default: IANA's root servers."),
        "trust_anchor": Field(
            ListOf(values.DS),
            "The root's DS records, written as for `ds`. Default: IANA's; under other hints, the "
            "root's own keys are trusted.",
        ),
        "timeout": Field(
            values.TIMEOUT, "Seconds to wait for one question, over all its tries. Default: 4."
        ),
        "deadline": Field(
            values.DEADLINE, "Seconds after which the run ends, incomplete. Default: 900."
        ),
        "ipv4": Field(values.SWITCH, "`true` requires IPv4, `false` leaves it out. Default: auto."),
        "ipv6": Field(values.SWITCH, "The same for IPv6."),
        "port": Field(values.PORT, "The port of servers given without one. Default: 53."),
    }
)

WAIVER = Struct(
    {
        "tag": Field(values.TAG, "The TAG or CASE.TAG to waive."),
        "reason": Field(values.TEXT, "Why the finding is acceptable; reports show it."),
        "zone": Field(values.NAME, "The one zone that it applies to. Default: all."),
        "until": Field(values.DATE, "The last day (UTC) on which it applies. Default: no end."),
    },
    required=("tag", "reason"),
)

SOURCE_KEYS = {
    each.policy_key: Field(values.TEXT, each.policy_help) for each in FORMATS if each.policy_key
}
ZONE_KEYS = {
    "name": Field(
        values.NAME,
        "The zone's name. If another entry's source gives that zone, this entry has its settings.",
    ),
    "file": Field(values.TEXT, "The zone's file, or its octoDNS folder, relative to the policy."),
    "files": Field(
        values.TEXT,
        "In place of `name` and `file`: a pattern such as `zones/{zone}.zone`. `*` matches any "
        "part of a name.",
    ),
    **SOURCE_KEYS,
    "view": Field(
        values.ONE_LINE, "Which clients get this file. A zone may be listed once for each view."
    ),
    "exclude": Field(
        ListOf(values.NAME), "Zones of a pattern or a source that are not to be gated."
    ),
    "ns": Field(
        ListOf(values.SERVER), "Name servers that replace the parent's, as NAME[/IP[@PORT]]."
    ),
    "ds": Field(
        ListOf(values.DS),
        "DS records that replace the parent's, each as a quoted KEYTAG,ALGORITHM,TYPE,DIGEST.",
    ),
    "live": Field(values.BOOLEAN, "`false` leaves the zone's servers unasked. Default: true."),
}
ZONE = Struct(ZONE_KEYS | SETTINGS, shorthand="name")

TOP_KEYS = {
    "version": Field(values.VERSION, "The policy's format, which is 1."),
    "zones": Field(ListOf(ZONE), "The zones: a name each, or a mapping."),
    "leave_out": Field(
        ListOf(values.TEXT),
        "Files that look like zones and are not to be gated, such as `attic/*`. A report still "
        "names one that changes.",
    ),
    "generated": Field(
        ListOf(values.TEXT),
        "Included files that a build step writes and git does not have, such as `*.gen`.",
    ),
    "waivers": Field(ListOf(WAIVER), "Findings that are accepted, each with a reason."),
    "template": Field(values.TEXT, "A jinja2 template for the Markdown report, below its verdict."),
    "network": Field(NETWORK, "How questions are sent."),
}
POLICY = Struct(TOP_KEYS | SETTINGS)
