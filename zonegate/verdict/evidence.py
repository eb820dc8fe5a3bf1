"""All that a run learnt about one zone, before the policy has its say."""

from dataclasses import dataclass

from zonegate.cases.running import CaseRun
from zonegate.views.change import Change


@dataclass(repr=False)  # asyncio.run spells its result out as it ends, which takes long
class Evidence:
    change: Change
    runs: list[CaseRun]
