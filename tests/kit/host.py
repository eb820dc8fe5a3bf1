"""One name server, and the ways in which it can misbehave."""

import dns.flags
import dns.message
import dns.rcode
import dns.rdataclass
import dns.rdatatype

from tests.kit.data import record


class Host:
    """Each fault takes a record type, a name and `via` ("udp" or "tcp") to narrow it down."""

    def __init__(self, name, ip, listener):
        self.name = name
        self.ip = ip
        self.zones = {}
        self.asked = []  # (name, type, via) for each question received
        self._edits = []
        self._listener = listener

    def __str__(self):
        return f"{self.name}/{self.ip}"

    def serve(self, zone):
        self.zones[zone.origin] = zone
        return zone

    def own_copy(self, zone):
        """This server's version of the zone, to be changed apart from the others'."""
        return self.serve(zone.copy())

    def stop(self):
        """Close the ports. Unlike `drop`, this costs the test no timeout."""
        self._listener.close(self)

    def edit(self, change, kind=None, name=None, via=None):
        """`change(query, reply)` alters the reply, or returns what to send in its place.

        That is a message, octets, or a list of those; an empty list is silence.
        """
        self._edits.append((change, (name, kind, via)))

    def drop(self, kind=None, **only):
        self.edit(lambda query, reply: [], kind, **only)

    def rcode(self, text, kind=None, **only):
        def change(query, reply):
            reply.answer, reply.authority, reply.additional = [], [], []
            reply.flags &= ~dns.flags.AA
            reply.set_rcode(dns.rcode.from_text(text))

        self.edit(change, kind, **only)

    def unset_aa(self, kind=None, **only):
        def change(query, reply):
            reply.flags &= ~dns.flags.AA

        self.edit(change, kind, **only)

    def answer(self, kind, *lines, **only):
        """Answer with exactly these records, which are relative to the question's name."""

        def change(query, reply):
            reply.answer = [record(line, str(query.question[0].name)) for line in lines]

        self.edit(change, kind, **only)

    def respond(self, wire, via):
        query = dns.message.from_wire(wire)
        question = query.question[0]
        name = question.name.to_text(omit_final_dot=True).lower()
        asked = (name, dns.rdatatype.to_text(question.rdtype), via)
        self.asked.append(asked)
        reply = self._sound_reply(query)
        for change, only in self._edits:
            fits = all(wanted in (None, given) for wanted, given in zip(only, asked, strict=True))
            if fits and (instead := change(query, reply)) is not None:
                reply = instead
                break
        size = 65535 if via == "tcp" else max(512, query.payload if query.edns >= 0 else 0)
        return [
            r if isinstance(r, bytes) else r.to_wire(max_size=size, prefer_truncation=True)
            for r in (reply if isinstance(reply, list) else [reply])
        ]

    def _sound_reply(self, query):
        question = query.question[0]
        name, kind = question.name, question.rdtype
        signed = bool(query.ednsflags & dns.flags.DO)
        reply = dns.message.make_response(query, our_payload=1232)
        if signed:
            reply.want_dnssec()
        # A DS record belongs to the parent's side of a cut.
        origins = [name.split(depth)[1] for depth in range(len(name), 0, -1)]
        origins.sort(key=lambda origin: (origin, kind) == (name, dns.rdatatype.DS))
        zone = next((self.zones[origin] for origin in origins if origin in self.zones), None)
        if query.edns > 0:
            reply.set_rcode(dns.rcode.BADVERS)
        elif not zone or kind == dns.rdatatype.AXFR or question.rdclass != dns.rdataclass.IN:
            reply.set_rcode(dns.rcode.REFUSED)
        else:
            zone.answer(name, kind, signed, reply)
        return reply
