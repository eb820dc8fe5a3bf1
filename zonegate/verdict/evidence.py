"""All that a run learnt about one zone, before the policy has its say."""

from dataclasses import dataclass

from zonegate.cases.running import CaseRun
from zonegate.views.change import Change


@dataclass
class Evidence:
    change: Change
    runs: list[CaseRun]
