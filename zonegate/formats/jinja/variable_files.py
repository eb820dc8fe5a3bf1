"""Finding the YAML files that define a template's variables, for a first policy."""

import re

from zonegate.model.groups import group
from zonegate.sources.text import text_of
from zonegate.sources.tree import Tree, folders_above

_KEY = re.compile(r"^([A-Za-z_]\w*):", re.MULTILINE)
_FOR_VARIABLES = re.compile(r"(^|/)((group|host)_vars|vars|defaults|pillar)/").search


def files_that_define(tree: Tree, names: list[str], template: str) -> list[str]:
    """One for each name. Ansible lets a role's defaults give way to all others."""

    def rank(path: str) -> tuple[bool, bool, int]:
        nearness = sum(f"{path}/".startswith(f"{above}/") for above in folders_above(template))
        return bool(_FOR_VARIABLES(path)), "defaults/" not in path, nearness

    defining = tree.survey(_by_variable) if names else {}
    chosen = {max(defining[name], key=rank) for name in names if name in defining}
    return sorted(chosen, key=lambda path: (rank(path), path))


def _by_variable(tree: Tree) -> dict[str, list[str]]:
    paths = (p for p in tree.files() if p.endswith((".yml", ".yaml", ".sls")) or _FOR_VARIABLES(p))
    visible = (path for path in paths if not path.startswith("."))
    return group((name, path) for path in visible for name in _KEY.findall(text_of(tree, path)))
