"""A real git repository."""

import subprocess
import textwrap

from tests.kit.running import run_installed, run_json

# A sound zone of seven lines.
SOUND = """\
$TTL 3600
@ SOA ns1 hostmaster 2026010100 14400 3600 1209600 3600
@ NS ns1
@ NS ns2
ns1 A 93.184.216.1
ns2 A 151.101.1.2
www A 151.101.1.80
"""
FILE = "zones/example.test.zone"


class Repo:
    def __init__(self, root):
        self.root = root
        root.mkdir(exist_ok=True)
        self.git("init", "-q", "-b", "main")

    def git(self, *arguments):
        done = subprocess.run(
            ["git", *map(str, arguments)], cwd=self.root, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    def write(self, path, content):
        """Text is dedented, and starts on its first line that is not empty."""
        file = self.root / path
        file.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, str):
            content = textwrap.dedent(content).lstrip("\n").encode()
        file.write_bytes(content)
        return file

    def read(self, path):
        return (self.root / path).read_text()

    def edit(self, path, old, new):
        assert old in self.read(path)
        (self.root / path).write_text(self.read(path).replace(old, new))

    def append(self, path, *lines):
        (self.root / path).write_text(
            self.read(path).removesuffix("\n") + "\n" + "".join(f"{line}\n" for line in lines)
        )

    def policy(self, text):
        return self.write(".zonegate.yml", text)

    def zone(self, *lines, name="example.test", head=SOUND):
        """Write a zone's file, and a policy for all such files. The lines start at line 8."""
        if not (self.root / ".zonegate.yml").exists():
            self.policy("zones:\n  - files: zones/{zone}.zone\n")
        return self.write(f"zones/{name}.zone", head + "".join(f"{line}\n" for line in lines))

    def change(self, before, after, *flags):
        """Commit the first lines, propose the second, and check that offline.

        Each is a list for example.test, or a mapping with a list for each zone.
        """
        old, new = ({"example.test": s} if isinstance(s, list) else s for s in (before, after))
        for name, lines in old.items():
            self.zone(*lines, name=name)
        self.commit()
        for name, lines in new.items():
            if lines != old.get(name):
                self.zone(*lines, name=name, head=SOUND.replace("2026010100", "2026010101"))
        return self.offline(None, "--changed", "--base", "HEAD", *flags)

    def raise_serial(self, path=FILE):
        self.edit(path, "2026010100", "2026010101")

    def commit(self):
        self.git("add", "-A")
        self.git("commit", "-q", "--allow-empty", "-m", "Change DNS")
        return self.git("rev-parse", "HEAD")

    def check(self, *flags):
        return run_json("check", *flags)

    def offline(self, case=None, *flags):
        return self.check("--offline", *(("--case", case) if case else ()), *flags)

    def installed(self, *flags):
        """`zonegate check` through the installed command."""
        return run_installed("check", *flags, "--format", "json", cwd=self.root)
