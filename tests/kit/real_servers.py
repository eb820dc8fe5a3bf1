"""NSD, Knot and BIND, each serving one zone file on loopback."""

import subprocess
import time
from contextlib import contextmanager, suppress

import dns.exception
import dns.message
import dns.query

from tests.kit.tools import program, require_isolation

NSD = """
server:
  ip-address: {ip}@{port}
  username: ""
  database: ""
  zonesdir: "{folder}"
  zonelistfile: "{folder}/zone.list"
  xfrdfile: "{folder}/xfrd.state"
  pidfile: "{folder}/pid"
  hide-version: yes
  verbosity: 1
  {options}
remote-control:
  control-enable: no
zone:
  name: {zone}
  zonefile: zone
"""
KNOT = """
server:
  listen: {ip}@{port}
  rundir: {folder}
  version: ""
database:
  storage: {folder}
{options}
zone:
  - domain: {zone}
    file: {folder}/zone
{zone_options}
"""
BIND = """
options {{
  directory "{folder}"; pid-file none; session-keyfile none; version none;
  listen-on port {port} {{ {ip}; }}; listen-on-v6 {{ none; }};
  recursion no; dnssec-validation no; notify no; allow-transfer {{ none; }};
}};
controls {{ }};
{options}
zone "{zone}" {{ type primary; file "zone"; {zone_options} }};
"""
SERVERS = {
    "nsd": (NSD, ["nsd", "-d", "-c"]),
    "knot": (KNOT, ["knotd", "-c"]),
    "bind": (BIND, ["named", "-g", "-n", "1", "-c"]),  # listens only on an interface's own address
}


@contextmanager
def real_server(kind, folder, ip, port, zone, text, options="", zone_options=""):
    require_isolation()
    template, (name, *flags) = SERVERS[kind]
    folder.mkdir()
    (folder / "zone").write_text(text)
    (folder / "conf").write_text(template.format_map(locals()))
    with (folder / "log").open("w") as log:
        command = [program(name), *flags, folder / "conf"]
        process = subprocess.Popen(command, stdout=log, stderr=log)
    try:
        assert wait_for(ip, port, zone, "SOA"), (folder / "log").read_text()
        yield
    finally:
        process.terminate()
        process.wait()


def wait_for(ip, port, name, kind, signed=False):
    """The answer section, once the server has one."""
    query = dns.message.make_query(name, kind, want_dnssec=signed)
    for _ in range(600):
        with suppress(OSError, EOFError, dns.exception.Timeout):
            answer = dns.query.tcp(query, ip, timeout=1, port=port).answer
            if len(answer) > signed:
                return answer
        time.sleep(0.05)
    return None
