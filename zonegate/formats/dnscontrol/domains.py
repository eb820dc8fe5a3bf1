"""From DNSControl's domains to zones."""

from zonegate.formats.dnscontrol import ignoring, transforms
from zonegate.formats.dnscontrol.messages import USE_PRINT_IR
from zonegate.formats.dnscontrol.records import Records, as_mapping
from zonegate.formats.dnscontrol.types import DEFAULT_TTL, Declared
from zonegate.formats.programs.building import Builder, Ignores
from zonegate.formats.programs.sandbox import Parts
from zonegate.model.elsewhere import Elsewhere
from zonegate.model.loading import Defect, Gravity, Loader
from zonegate.model.names import parse_name
from zonegate.model.records import Location
from zonegate.model.remainder import Gap, Remainder
from zonegate.model.settings import ZoneKey
from zonegate.model.zone_file import ReadError, ZoneFile

DNSCONTROL = Loader(
    "DNSControl",
    frozenset({Defect.CNAME_CONFLICT, Defect.REPEATED_CNAME, Defect.REPEATED_RECORD}),
    "pushes nothing",
)


def read_domains(answer: Declared, ignores: Ignores) -> Parts:
    remainder = Remainder(DNSCONTROL, ignores=dict(ignores))
    if error := answer.get("error"):
        remainder.errors.append(
            ReadError(Location(*error["at"]), error["problem"], error["is_refused"])
        )
        return [remainder]
    for at, path in answer.get("missing", ()):
        why = f"the script goes on without it. Commit it. {USE_PRINT_IR}"
        subject = f"The missing {path[:200]}"
        remainder.gaps.append(Gap(Location(*at), subject, why, is_a_loss_if_gone=False))

    domains: dict[ZoneKey, Declared] = {}
    for domain in answer["domains"]:
        at = Location(*domain["at"])
        try:
            if domains.setdefault(_key(domain), domain) is not domain:
                raise ValueError(f"{domain['name']} is declared twice; add to it with D_EXTEND")
        except ValueError as error:
            remainder.errors.append(ReadError(at, str(error)))
    builders = [_zone(key, domains, is_printed="is_printed" in answer) for key in domains]
    if builders:
        _note_later_syntax(answer, builders[0])
    return [*(builder.finish(ignores) for builder in builders), remainder]


def _note_later_syntax(answer: Declared, builder: Builder) -> None:
    for at, word in answer.get("too_new", ()):
        problem = f"the script has `{word}`, and DNSControl runs only ES5; use var, function and +"
        builder.note(Gravity.DOUBTFUL, Location(*at), builder.file.name, problem)


def _key(domain: Declared) -> ZoneKey:
    name, _, tag = domain["name"].partition("!")
    tag = tag or domain.get("tag") or as_mapping(domain.get("meta")).get("dnscontrol_tag") or ""
    return parse_name(name), str(tag)


def _zone(key: ZoneKey, domains: dict[ZoneKey, Declared], *, is_printed: bool) -> Builder:
    (name, view), domain = key, domains[key]
    path, line = domain["at"]
    builder = Builder(ZoneFile(name, path, view, line, loader=DNSCONTROL))
    records = Records(builder, as_mapping(domain.get("meta")), is_printed=is_printed)
    for declared in domain.get("records") or ():
        if declared.get("type") != "IMPORT_TRANSFORM":
            records.add(declared)
        elif not is_printed:
            _import(declared, domain, domains, records, builder)
    _add_servers(domain, builder, is_printed=is_printed)
    _note_what_is_left_alone(domain, builder)
    return builder


def _import(
    order: Declared,
    into: Declared,
    domains: dict[ZoneKey, Declared],
    records: Records,
    builder: Builder,
) -> None:
    zone, at = builder.file.name, Location(*order["at"])
    other = next((each for each in domains.values() if each["name"] == order["target"]), None)
    if not other:
        problem = f"no domain {order['target']!s:.200} is there to import; mend its name"
        builder.note(Gravity.REFUSED, at, zone, problem)
        return
    with builder.noting_faults(zone, "A", at, Gravity.REFUSED):
        for declared in transforms.imported(order, other, into):
            records.add(declared)


def _add_servers(domain: Declared, builder: Builder, *, is_printed: bool) -> None:
    zone, servers = builder.file.name, domain.get("nameservers") or ()
    ttl = as_mapping(domain.get("meta")).get("ns_ttl", DEFAULT_TTL)
    for server in servers:
        at, written = Location(*server["at"]), str(server.get("name"))
        target = f"{written.removesuffix('.')}." if "." in written else written
        with builder.noting_faults(zone, "NS", at, Gravity.REFUSED):
            record = builder.add(zone, "NS", ttl, [target], at, zone)
            if target != written and not is_printed:
                builder.note_dotless(written, zone, record, is_certain=True)
    if any(count != 0 for count in as_mapping(domain.get("dnsProviders")).values()):
        builder.note_unknown(zone, "NS")  # a provider may add its own


def _note_what_is_left_alone(domain: Declared, builder: Builder) -> None:
    file = builder.file
    is_only_registered = not domain.get("dnsProviders") and not domain.get("records")
    if domain.get("keepunknown") or is_only_registered:
        file.elsewhere.append(Elsewhere(is_kept=True))
        file.not_followed.append("DNSControl deletes nothing here, so no name counts as missing")
    if domain.get("ignore_external_dns"):
        file.elsewhere.append(Elsewhere())
        file.not_followed.append("external-dns may add any name, so none counts as missing")
    for rule in domain.get("unmanaged") or ():
        for ignored in ignoring.left_alone(rule, file.name):
            file.elsewhere.append(ignored)
            if ignored.names == file.name and ignored.data == "*":
                builder.note_unknown(file.name, *ignored.types)
            if not domain.get("unmanaged_disable_safety_check"):
                _refuse_covered(ignored, builder)


def _refuse_covered(ignored: Elsewhere, builder: Builder) -> None:
    file = builder.file
    for record in file.records:
        is_server = (record.name, record.type) == (file.name, "NS")
        if not is_server and ignoring.certainly_covers(ignored, record):
            mend = "remove one of the two, or add DISABLE_IGNORE_SAFETY_CHECK to the domain"
            problem = f"an IGNORE covers the {record.type} record; {mend}"
            builder.note(Gravity.REFUSED, record.location or file.first_line, record.name, problem)
