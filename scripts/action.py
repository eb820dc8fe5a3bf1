"""The body of the GitHub Action: install the locked dependencies apart, and run the gate.

The current folder holds the pull request. Every Python here runs with -I, so that none of its
files can be imported.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1]
INCOMPLETE = 3

VALUE_FLAGS = (
    "policy",
    "policy-from",
    "base",
    "base-dir",
    "terraform-plan",
    "fail-on",
    "shard",
    "deadline",
    "accept",
)


def given(name: str) -> str:
    return os.environ.get(f"INPUT_{name.upper().replace('-', '_')}", "").strip()


def is_on(name: str, *, auto: bool = False) -> bool:
    meanings = {"true": True, "false": False, "auto": auto, "": auto}
    if given(name).lower() not in meanings:
        sys.exit(f"::error title=zonegate::The input {name} must be true or false.")
    return meanings[given(name).lower()]


def arguments() -> list[str]:
    event = os.environ.get("GITHUB_EVENT_NAME", "")
    is_pull_request = event.startswith("pull_request")
    results = given("results")
    may_post = bool(results) or (is_pull_request and not given("shard"))
    switches = {
        "--all": is_on("all"),
        "--comment": is_on("comment", auto=True) and may_post,
        "--suggest": is_on("suggestions") and may_post,
    }
    if results:
        files = sorted(map(str, Path(results).resolve().rglob("*.json"))) or [results]
        return ["report", "--format=github", *(flag for flag, on in switches.items() if on), *files]
    switches |= {
        "--offline": is_on("offline"),
        "--public-only": is_on("public-only"),
        "--no-labels": not is_on("labels", auto=True),
        "--changed": is_on("changed-only", auto=is_pull_request or event == "merge_group"),
    }
    values = [f"--{name}={given(name)}" for name in VALUE_FLAGS if given(name)]
    return ["check", "--format=github", *values, *(flag for flag, on in switches.items() if on)]


def install(environment: dict[str, str]) -> Path:
    def run(*command: str | Path) -> str:
        done = subprocess.run(command, env=environment, stdout=subprocess.PIPE, text=True)
        if done.returncode:
            sys.exit("::error title=zonegate::Could not install zonegate's dependencies.")
        return done.stdout.strip()

    venv = Path(tempfile.mkdtemp(prefix="zonegate-venv-", dir=os.environ.get("RUNNER_TEMP")))
    python = venv / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    run(sys.executable, "-I", "-m", "venv", venv)
    pip = ["-I", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-compile"]
    run(python, *pip, "--require-hashes", "--only-binary=:all:", "-r", SOURCE / "requirements.lock")
    packages = run(python, "-I", "-c", "import sysconfig; print(sysconfig.get_path('purelib'))")
    Path(packages, "zonegate.pth").write_text(f"{SOURCE}\n", encoding="utf-8")
    return python


def main() -> int:
    flags, must_be_complete = arguments(), is_on("fail-on-incomplete", auto=True)
    folder = given("working-directory") or "."
    if not Path(folder).is_dir() or Path(folder).resolve() != Path(
        os.path.normpath(Path.cwd().resolve() / folder)
    ):
        sys.exit(
            "::error title=zonegate::The input working-directory must be a folder, not a link."
        )
    environment = {k: v for k, v in os.environ.items() if k not in ("INPUT_TOKEN", "GITHUB_TOKEN")}
    environment["NoDefaultCurrentDirectoryInExePath"] = "1"  # or Windows would run its git.exe
    command = [str(install(environment)), "-I", "-X", "utf8", "-m", "zonegate", *flags]
    environment["GITHUB_TOKEN"] = given("token")
    status = subprocess.run(command, cwd=folder, env=environment).returncode
    return 0 if status == INCOMPLETE and not must_be_complete else status


if __name__ == "__main__":
    sys.exit(main())
