"""Running git in one repository."""

import os
import re
import subprocess
from pathlib import Path
from typing import NamedTuple

from zonegate.model.errors import BadInput
from zonegate.sources.git_objects import Objects

# Git sets these for a hook. They would lead a command in a submodule back to the outer repository.
_OF_ONE_REPOSITORY = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR")


class Access(NamedTuple):
    """What a CI job allows, beyond what git does by itself."""

    may_fetch: bool = False  # a commit that the clone lacks
    workspace: Path | None = None  # the job's own checkout, whichever user owns its files
    server: str = ""
    authorization: str = ""  # for that server alone


class Repository:
    def __init__(self, root: Path, access: Access | None = None, *, is_outer: bool = True) -> None:
        self.root = root
        self.access = access or Access()
        self._plain = {
            name: value
            for name, value in os.environ.items()
            if is_outer or name not in _OF_ONE_REPOSITORY
        }
        if self.access.workspace and root.is_relative_to(self.access.workspace):
            # Git minds the owner only of a repository that it finds by itself.
            self._plain |= {"GIT_DIR": str(root / ".git"), "GIT_WORK_TREE": str(root)}
        self._plain["GIT_TERMINAL_PROMPT"] = "0"
        self.environment = self._plain
        # In a partial clone any command may fetch, and the checkout may have kept no credentials.
        header = ("config", "--get-urlmatch", "http.extraheader", f"{self.access.server}/")
        if self.access.authorization and not self.ask(*header):
            self.environment = self._with_token()
        self.objects = Objects(root, self.environment)

    def submodule(self, path: str) -> "Repository | None":
        """None unless it is checked out."""
        root = self.root / path
        is_there = root.resolve() == root and (root / ".git").exists()
        return Repository(root, self.access, is_outer=False) if is_there else None

    def ask(self, *arguments: str) -> str | None:
        """The output, or None if the command fails."""
        status, said = self._run(arguments, self.environment)
        return None if status else said

    def require(self, *arguments: str) -> str:
        status, said = self._run(arguments, self.environment)
        if status:
            raise BadInput(f"git cannot read the repository: {said}")
        return said

    def paths(self, command: str, *arguments: str) -> list[str]:
        """The output of a command that lists paths."""
        return list(filter(None, self.require(command, "-z", *arguments).split("\0")))

    def commit(self, revision: str) -> str | None:
        """The commit's id, or None if the clone does not have it."""
        if revision.startswith("-") or not revision.isprintable():
            return None
        arguments = ("rev-parse", "--verify", "--quiet", f"{revision}^{{commit}}")
        status, said = self._run(arguments, self.environment)
        if status and "fatal:" in said:
            self.require("rev-parse", "--git-dir")  # raises if the fault is not the revision's
        return None if status else said

    def obtain(self, revision: str) -> str | None:
        """Like `commit`, but a CI job fetches what its checkout lacks."""
        found = self.commit(revision)
        if found or not self.access.may_fetch or not re.fullmatch(r"\w[\w./-]*", revision):
            return found
        depth = ["--depth=1"] if self.is_shallow() else []  # this would make a full clone shallow
        is_fetched = self.fetch(*depth, "origin", revision.removeprefix("origin/"))
        return self.commit("FETCH_HEAD") if is_fetched else None

    def is_shallow(self) -> bool:
        return self.ask("rev-parse", "--is-shallow-repository") == "true"

    def own_file(self, name: str) -> list[str]:
        """The words of one of git's own files, such as MERGE_HEAD."""
        path = self.root / self.require("rev-parse", "--git-path", name)
        return path.read_text(errors="replace").split() if path.is_file() else []

    def fetch(self, *arguments: str) -> bool:
        """With the checkout's own credentials, or else with the job's token."""
        command = ("fetch", "--quiet", "--no-tags", "--no-recurse-submodules", *arguments)
        if not self._run(command, self._plain)[0]:
            return True
        return bool(self.access.authorization) and not self._run(command, self._with_token())[0]

    def _with_token(self) -> dict[str, str]:
        header = f"http.{self.access.server}/.extraheader"
        settings = [
            (header, ""),  # drops the checkout's own: a server refuses two
            (header, f"Authorization: {self.access.authorization}"),
            ("http.followRedirects", "false"),
        ]
        first = int(self._plain.get("GIT_CONFIG_COUNT") or 0)
        environment = {**self._plain, "GIT_CONFIG_COUNT": str(first + len(settings))}
        for number, (key, value) in enumerate(settings, first):
            environment |= {f"GIT_CONFIG_KEY_{number}": key, f"GIT_CONFIG_VALUE_{number}": value}
        return environment

    def _run(self, arguments: tuple[str, ...], environment: dict[str, str]) -> tuple[int, str]:
        """The exit status, and the output or else the error."""
        try:
            done = subprocess.run(
                ["git", *arguments],
                cwd=self.root,
                env=environment,
                stdin=subprocess.DEVNULL,
                capture_output=True,
            )
        except OSError as error:
            raise BadInput(
                f"cannot run git ({error.strerror}); install it, or use --base-dir"
            ) from None
        said = done.stderr if done.returncode else done.stdout
        return done.returncode, said.decode(errors="surrogateescape").rstrip("\r\n")
