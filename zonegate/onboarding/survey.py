"""The search through a repository for its zones."""

from dataclasses import dataclass, field

from zonegate import formats
from zonegate.formats.found import Found
from zonegate.model.names import Name
from zonegate.sources.tree import Tree, Unreadable


@dataclass
class Survey:
    zones: dict[Name, Found] = field(default_factory=dict)
    left_out: dict[str, str] = field(default_factory=dict)  # each path, and why
    never_gated: list[str] = field(default_factory=list)  # those of them that cannot be listed


def survey_of(tree: Tree) -> Survey:
    survey = Survey()
    paths = [path for path in tree.files() if not path.startswith(".")]
    for path in paths:
        try:
            tree.resolve(path)
        except Unreadable as refusal:
            survey.left_out[path] = f"it {refusal}"
        for found in formats.declared(tree, path):
            if found.problem:
                survey.left_out[f"{found.name} in {path}"] = found.problem
    for found in formats.search(tree, paths):
        if found.problem:
            survey.left_out[found.path] = found.problem
        elif (earlier := survey.zones.setdefault(found.name, found)).path != found.path:
            survey.left_out[found.path] = f"{found.name} is taken from {earlier.path}"
        if not found.can_be_listed:
            survey.never_gated.append(found.path)
    return survey
