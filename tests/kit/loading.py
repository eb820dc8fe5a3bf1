"""Which of many zone files a real name server loads.

The servers themselves are asked, since their checking tools are stricter or kinder than they are.
"""

import subprocess
import time
from contextlib import contextmanager

import dns.message
import dns.query

from tests.kit.real_servers import wait_for
from tests.kit.repo import SOUND
from tests.kit.tools import program, require_isolation

IP = "127.0.0.1"
READY = "zz-ready.test"  # a sound zone, which shows that the server is up

# For each server: its command, the top of its configuration, and a zone's part of that.
SERVERS = {
    "bind": (
        "named -g -n 1 -c {folder}/conf",
        'options {{ directory "{folder}"; pid-file none; session-keyfile none; recursion no;\n'
        "listen-on port {port} {{ {ip}; }}; listen-on-v6 {{ none; }}; notify no;\n"
        "dnssec-validation no; }}; controls {{ }};\n",
        'zone "{zone}" {{ type primary; file "{zone}"; }};\n',
    ),
    "knot": (
        "knotd -c {folder}/conf",
        "server:\n  listen: {ip}@{port}\n  rundir: {folder}\n"
        "database:\n  storage: {folder}\nzone:\n",
        "  - domain: {zone}\n    file: {folder}/{zone}\n",
    ),
    "nsd": (
        "nsd -d -c {folder}/conf",
        'server:\n  ip-address: {ip}@{port}\n  username: ""\n  database: ""\n'
        '  zonesdir: "{folder}"\n  zonelistfile: list\n  xfrdfile: xfrd\n  pidfile: ""\n'
        "remote-control:\n  control-enable: no\n",
        "zone:\n  name: {zone}\n  zonefile: {zone}\n",
    ),
    "powerdns": (
        "pdns_server --no-config --launch=bind --bind-config={folder}/conf --local-address={ip} "
        "--local-port={port} --socket-dir={folder} --security-poll-suffix= --disable-syslog",
        'options {{ directory "{folder}"; }};\n',
        'zone "{zone}" {{ type master; file "{zone}"; }};\n',
    ),
}


def loads(server, folder, texts, includes, port):
    """For each text, whether the server serves it. Each is the zone that `zone_name` gives."""
    require_isolation()
    zones = {zone_name(n): t.replace("example.test", zone_name(n)) for n, t in enumerate(texts)}
    if server == "gdnsd":  # one bad zone keeps it from starting
        return [_gdnsd_loads(folder / name, name, text, includes) for name, text in zones.items()]
    with _serving(server, folder, {**zones, READY: SOUND}, includes, port):
        return [_is_served(name, port) for name in zones]


def zone_name(number):
    return f"e{number:06}.test"  # as long as example.test


def _write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


@contextmanager
def _serving(server, folder, zones, includes, port):
    command, top, each = SERVERS[server]
    values = {"folder": folder, "ip": IP, "port": port}
    conf = top.format(**values) + "".join(each.format(zone=zone, **values) for zone in zones)
    _write(folder, {**zones, **includes, "conf": conf})
    name, *flags = (word.format(**values) for word in command.split())
    with (folder / "log").open("w") as log:
        process = subprocess.Popen([program(name), *flags], stdout=log, stderr=log, cwd=folder)
    try:
        assert wait_for(IP, port, READY, "SOA"), (folder / "log").read_text(errors="replace")
        while server == "bind" and b"all zones loaded" not in (folder / "log").read_bytes():
            time.sleep(0.05)
        yield
    finally:
        process.terminate()
        process.wait()


def _is_served(name, port):
    reply = dns.query.tcp(dns.message.make_query(name, "SOA"), IP, timeout=10, port=port)
    return bool(reply.answer)


def _gdnsd_loads(folder, name, text, includes):
    parts = {f"zones/parts/{path}": part for path, part in includes.items()}
    for path in includes:  # it takes each file beside a zone for another
        text = text.replace(path, f"parts/{path}")
    _write(folder, {f"zones/{name}": text, **parts, "config": "plugins => { null => {} }"})
    done = subprocess.run([program("gdnsd"), "-c", folder, "checkconf"], capture_output=True)
    (folder / "log").write_bytes(done.stderr)
    return done.returncode == 0
