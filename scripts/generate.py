"""Write the reference tables in docs/ from the code. With --check, only say if they are stale."""

import json
import re
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path

from ruamel.yaml import YAML

from zonegate.cases.case import NOT_ASKED, Case
from zonegate.cases.catalog import all_cases, case_spellings, tag_spellings
from zonegate.model.groups import group
from zonegate.policy import schema
from zonegate.policy.kinds import Field

DOCS = Path(__file__).parents[1] / "docs"
BLOCK = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)


def key_table(fields: Mapping[str, Field]) -> str:
    rows = (f"| `{key}` | {field.description} |\n" for key, field in fields.items())
    return "| Key | Meaning |\n|---|---|\n" + "".join(rows)


def action_table(part: str) -> str:
    entries = YAML().load(DOCS.parent / "action.yml")[part]
    rows = (
        f"| `{name}` | {entry['description']}"
        + (f" Default: `{entry['default']}`." if entry.get("default") else "")
        + " |\n"
        for name, entry in entries.items()
    )
    return f"| {part.capitalize()[:-1]} | Meaning |\n|---|---|\n" + "".join(rows)


def case_index() -> str:
    families = group((case.family, f"[{case.id[-2:]}](#{case.id.lower()})") for case in all_cases())
    return "".join(f"- {family} {' '.join(links)}\n" for family, links in families.items())


def case_section(case: Case) -> Iterator[str]:
    default = "" if case.on_by_default else " Off by default."
    yield f"\n## {case.id}\n\n**{case.title}.** Judges: {case.judges.value}.{default}\n"
    yield f"\n{case.manual}\n\n| Tag | Level | Message | Advice |\n|---|---|---|---|\n"
    for tag in sorted(case.tags.values(), key=lambda tag: (-tag.level, tag.name)):
        if tag not in NOT_ASKED.values():
            message = re.sub(r"\{(\w+)\}", r"*\1*", tag.message)
            yield f"| `{tag.name}` | {tag.level.name} | {message} | {tag.advice} |\n"


def json_schema() -> str:
    document = {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "zonegate policy",
        **schema.POLICY.schema(),
        "required": ["zones"],
        "definitions": {"case": {"enum": case_spellings()}, "tag": {"enum": tag_spellings()}},
    }
    return json.dumps(document, indent=1) + "\n"


def generated() -> dict[Path, str]:
    blocks = {
        "top": key_table(schema.TOP_KEYS),
        "settings": key_table(schema.SETTINGS),
        "thresholds": key_table(schema.THRESHOLDS),
        "zone": key_table(schema.ZONE_KEYS),
        "rule": key_table(schema.RULE.fields),
        "waiver": key_table(schema.WAIVER.fields),
        "network": key_table(schema.NETWORK.fields),
        "inputs": action_table("inputs"),
        "outputs": action_table("outputs"),
        "cases": case_index() + "".join(t for case in all_cases() for t in case_section(case)),
    }
    return {DOCS / "policy.schema.json": json_schema()} | {
        page: BLOCK.sub(lambda m: m[1] + blocks[m[2]] + m[3], page.read_text(encoding="utf-8"))
        for page in DOCS.glob("*.md")
    }


def main() -> None:
    for path, text in generated().items():
        if path.exists() and path.read_text(encoding="utf-8") == text:
            continue
        if "--check" in sys.argv:
            sys.exit(f"{path.name} does not match the code; run scripts/generate.py")
        path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
