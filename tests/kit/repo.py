"""A real git repository."""

import subprocess
import textwrap

from tests.kit.running import run_json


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
        (self.root / path).write_text(self.read(path) + "".join(f"{line}\n" for line in lines))

    def policy(self, text):
        return self.write(".zonegate.yml", text)

    def commit(self):
        self.git("add", "-A")
        self.git("commit", "-q", "--allow-empty", "-m", "Change DNS")
        return self.git("rev-parse", "HEAD")

    def check(self, *flags):
        return run_json("check", *flags)
