"""Records that a zone may have, although its source does not give them."""

from fnmatch import fnmatchcase
from typing import NamedTuple

from zonegate.model.names import Name, is_for_a_service
from zonegate.model.records import ADDRESS_TYPES, Record

_OF_A_HOST = {*ADDRESS_TYPES, "CNAME", "DNAME", "NS"}


class Elsewhere(NamedTuple):
    names: str = "*"  # a pattern for whole names
    types: frozenset[str] = frozenset()  # empty for all
    data: str = "*"  # a pattern
    is_kept: bool = False  # the tool deletes no such record, even if the source had it before

    def may_give(self, name: Name, rdtype: str | None = None) -> bool:
        """Without a type: whether it may give what a record that points at the name needs."""
        if not fnmatchcase(name, self.names):
            return False
        if not self.types:
            return True
        if rdtype:
            return not self.types.isdisjoint((rdtype, "CNAME"))
        return is_for_a_service(name) or not self.types.isdisjoint(_OF_A_HOST)

    def covers(self, record: Record) -> bool:
        data = record.text.rpartition(" ")[2] if record.has_target else record.text.strip('"')
        has_type = not self.types or (record.routed_type or record.type) in self.types
        return has_type and fnmatchcase(record.name, self.names) and fnmatchcase(data, self.data)
