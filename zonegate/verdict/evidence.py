"""All that a run learnt about one zone, before the policy has its say."""

from dataclasses import dataclass

from zonegate.cases.running import CaseRun
from zonegate.model.settings import ZoneSpec


@dataclass
class Evidence:
    spec: ZoneSpec
    runs: list[CaseRun]
