"""The two routes to a root module's zones."""

import json
from collections.abc import Mapping
from typing import Any

from zonegate.formats.programs.building import ignore_comments
from zonegate.formats.programs.sandbox import Parts, Sandbox, failure, lacking
from zonegate.formats.terraform import declared
from zonegate.formats.terraform.plan import read_plan
from zonegate.formats.terraform.zones import TERRAFORM, build
from zonegate.model.records import Location
from zonegate.model.remainder import Remainder
from zonegate.model.settings import Source
from zonegate.model.zone_file import ReadError
from zonegate.sources.tree import Tree


def read(tree: Tree, source: Source) -> Parts:
    options = source.options
    request: dict[str, Any] = {
        "variables": {name: json.loads(value) for name, value in options.variables},
        "variable_files": options.variable_files,
        "zone_ids": dict(options.zone_ids),
    }
    if plan := tree.plans.get(source.path):
        before, after, _ = read_plan(plan.file, plan.text)
        request |= {"plan": [before, after], "is_before": plan.is_before}
        tree.relied_on(before if plan.is_before else after)
    elif lacking("tree_sitter", "tree_sitter_hcl"):
        lack = "HCL needs tree-sitter and tree-sitter-hcl, which have no wheel for this machine"
        mend = "build them with `pip install`, or give the plan with --terraform-plan"
        return failure(Location(source.path), f"{lack}; {mend}")
    return _SANDBOX.evaluate(tree, source.path, request)


def _from_answer(answer: dict[str, Any], texts: Mapping[str, str]) -> Parts:
    if "error" in answer:
        at, problem, is_refused = answer["error"]
        return [Remainder(TERRAFORM, [ReadError(Location(*at), problem, is_refused)])]
    return build(declared.from_json(answer["declared"]), ignore_comments(texts))


_SANDBOX = Sandbox(f"{__package__}.worker", _from_answer)
