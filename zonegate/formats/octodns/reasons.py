"""octoDNS's reasons for refusing a record, each with what to do about it."""

from zonegate.formats.octodns.documents import Value

_MENDS = {
    "double escaped ;": "use fewer backslashes: one before each ;, or none if the configuration "
    "has `escaped_semicolons: false`",
    "unescaped ;": "write each `;` as `\\;` in single quotes",
    "non ASCII": "type plain quotes, hyphens and letters in its place",
    "not a valid FQDN": "write the whole name, like `host.example.org.`",
    "missing value": "a CNAME, ALIAS or DNAME takes one `value`, and no `values`",
    "missing trailing .": "add the dot",
    "root CNAME": "use the type ALIAS if the provider has it, or else A and AAAA",
    "non-root ALIAS": "use the type CNAME",
    "cannot coexist": "keep either the alias or the other records",
    "another zone": "move the record to that zone's file",
    "wrong kind": "put quotes around a text that looks like a number, a date or yes",
    "invalid name for": "start the name with _service._protocol",
}
_OTHERWISE = "mend it, or give the record `octodns: {lenient: true}` if it is meant"


def is_about_semicolons(reason: str) -> bool:
    return "escaped ;" in reason


def with_mend(reason: str) -> str:
    return f"{reason}; {next((m for sign, m in _MENDS.items() if sign in reason), _OTHERWISE)}"


def value_of(reason: str, items: list[Value], entry: Value) -> Value:
    """The value that the reason quotes, or else the only one."""
    quoted = reason.partition('"')[2].rpartition('"')[0].replace("\\", "")[:100]
    fitting = [item for item in items if quoted and quoted in str(item.plain()).replace("\\", "")]
    return (fitting or (items if len(items) == 1 else [entry]))[0]
