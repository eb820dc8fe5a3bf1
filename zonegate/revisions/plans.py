"""Which source each plan is about."""

import posixpath
from collections.abc import Sequence

from zonegate import formats
from zonegate.model.errors import BadInput
from zonegate.policy.policy import Policy
from zonegate.sources.tree import Plan, Tree


def assign(plans: Sequence[Plan], policy: Policy, tree: Tree) -> dict[str, Plan]:
    """By the source's path. If the policy lists none, its own folder stands for one."""
    assigned: dict[str, Plan] = {}
    for plan in plans:
        listed = (entry.source for entry in policy.sources)
        sources = [each for each in listed if each and each.policy_key == plan.policy_key]
        fits = {each.path: formats.format_of(tree, each).fit(tree, each, plan) for each in sources}
        best = [path for path, fit in fits.items() if fit == max(fits.values())]
        if len(best) > 1:
            raise BadInput(
                f"{plan.file}: it fits {best[0]} and {best[1]} alike; put it into the folder that "
                "it was made from"
            )
        path = best[0] if best else posixpath.dirname(policy.path) or "."
        if sum(each.path == path for each in sources) > 1:
            raise BadInput(
                f"{plan.file}: the policy lists {path} for several sets of variables, and a plan "
                "is of one; give it a policy that lists only that"
            )
        if earlier := assigned.get(path):
            raise BadInput(f"{plan.file}: {earlier.file} is the plan of {path} already; give one")
        assigned[path] = plan
    return assigned
