"""The main job: compare two trees, choose the zones, run their cases, and give the verdict."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import field, replace
from datetime import UTC, date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

from zonegate.model.acceptance import Acceptance
from zonegate.model.classes import dataclass
from zonegate.model.errors import BadInput
from zonegate.model.levels import Level
from zonegate.model.results import JudgedFinding, Result
from zonegate.model.settings import NetworkSettings, Settings, Template, ZoneSpec
from zonegate.policy.acceptance import require_known_zones
from zonegate.revisions import select
from zonegate.revisions.comparison import Comparison
from zonegate.revisions.pairs import Pairing
from zonegate.revisions.policies import Policies, load_policies
from zonegate.revisions.remainders import Remainders
from zonegate.revisions.unread import Unread
from zonegate.sources.tree import Folder
from zonegate.verdict.accepting import accept
from zonegate.verdict.breaks import trace_breaks
from zonegate.verdict.run import conclude
from zonegate.verdict.waivers import stale_waivers
from zonegate.views.documents import Documents
from zonegate.views.pair import ZonePair
from zonegate.views.repository import RepositoryChange
from zonegate.views.sources import Sources
from zonegate.views.zone_set import ZoneSet

if TYPE_CHECKING:  # a run that selects no zone need not load the cases
    from zonegate.cases.case import Case


NOTHING_OFFLINE = (
    "nothing was tested: the run is offline, and no zone has a file. Name the files in the policy, "
    "or run with the network, as the `zonegate-live` hook does"
)


@dataclass(frozen=True)
class Options:
    """What wins over the policy."""

    cases: Sequence[Case] = ()
    fail_on: Level | None = None
    network: Mapping[str, Any] = field(default_factory=dict)  # fields of NetworkSettings
    progress: Callable[[str], None] = lambda text: None  # is told what is being done
    accepted: Sequence[Acceptance] = ()
    heeds_labels: bool = True


def check(
    comparison: Comparison, wanted: select.Selection, options: Options
) -> tuple[Result, Template | None]:
    policies = load_policies(comparison)
    policy = policies.ruling
    network = _network(policy.network, options)

    pairing = Pairing(comparison, policies)
    if not pairing.failing:
        require_known_zones(options.accepted, {pair.name for pair in pairing.pairs})
    paths = select.given_paths(comparison, wanted.files)
    unread = Unread(comparison, policy, pairing, paths)
    remainders = Remainders(pairing, paths, only_changed=wanted.changed)
    pairing.note_moves(unread.moves)
    chosen = select.choose(pairing.pairs, wanted, paths, comparison, offline=network.offline)

    documents = Documents(comparison.visible, comparison.may_quote)
    result = _examine(chosen.in_shard, documents, network, options)
    unlisted = [(RepositoryChange(unread.unlisted), policy.settings)] if unread.unlisted else []
    for change, settings in (*unlisted, *remainders.changes):
        result.findings += _judge_outside_zones(change, settings, policies, documents, options)
    result.findings += stale_waivers(policy, result.zones, _today(), chosen.in_other_shards)
    if network.offline and not policy.sources and not any(pair.spec.file for pair in pairing.pairs):
        result.errors.append(NOTHING_OFFLINE)

    result.policy = comparison.policy_path
    result.base = comparison.base.label if comparison.base else None
    result.commit, result.checkout = comparison.commits()
    result.selection, result.shard = chosen.words, chosen.shard
    result.zones_listed = len(pairing.pairs)
    result.unchecked = list(dict.fromkeys([*unread.unchecked, *remainders.unchecked]))
    result.notes = [*comparison.notes, *policies.notes, *pairing.notes(chosen.pairs)]
    result.notes += remainders.notes
    result.not_tested = sorted([*result.not_tested, *policies.not_compared, *remainders.not_tested])
    trace_breaks(result)
    _accept(result, comparison, options)
    return conclude(result), policy.template


def test(specs: list[ZoneSpec], options: Options) -> Result:
    """Live zones, without a policy or files."""
    no_files = ZoneSet(Sources(Folder(Path())), ())
    pairs = [ZonePair(spec, no_files) for spec in specs]
    network = _network(NetworkSettings(), options)
    return conclude(_examine(pairs, Documents(no_files.sources.tree), network, options))


def _examine(
    pairs: list[ZonePair], documents: Documents, network: NetworkSettings, options: Options
) -> Result:
    """The outcome is left open: `conclude` sets it when the caller has added its part."""
    result = Result("incomplete", [], offline=network.offline, zones_listed=len(pairs))
    if not pairs:
        return result
    # These bring in every case, which a hook that has nothing to do can spare.
    from zonegate.cases.examining import Examiner
    from zonegate.verdict.zone import judge_zone

    examiner = Examiner(network, options.cases)
    evidence = examiner.examine(pairs, options.progress)
    options.progress("Judging the findings")
    today = _today()
    result.zones = [judge_zone(each, documents, options.fail_on, today) for each in evidence]
    result.errors = [pair.unknown_base for pair in pairs if pair.unknown_base]
    for version, obstacle in sorted(examiner.reach.families_left_out.items()):
        result.not_tested.append(f"IPv{version} addresses: {obstacle.reason}.")
        if obstacle.incomplete:
            result.errors.append(obstacle.reason)
    return result


def _judge_outside_zones(
    change: RepositoryChange,
    settings: Settings,
    policies: Policies,
    documents: Documents,
    options: Options,
) -> Iterator[JudgedFinding]:
    from zonegate.cases.examining import examine_repository
    from zonegate.verdict.repository import judge_repository
    from zonegate.verdict.terms import with_fail_on

    runs = examine_repository(change, settings, options.cases)
    ignores = change.remainder.ignores if policies.ruling is policies.proposed else {}
    settings = with_fail_on(settings, options.fail_on)
    waivers, syntax = policies.ruling.waivers, change.remainder.syntax
    return judge_repository(runs, settings, waivers, ignores, _today(), documents, syntax)


def _accept(result: Result, comparison: Comparison, options: Options) -> None:
    for acceptance in options.accepted:
        accept(result, acceptance)
    if (event := comparison.request.event) and options.heeds_labels:
        from zonegate.github.labels import apply_labels  # a hook need not load an HTTP client

        apply_labels(result, event, is_events_commit=comparison.is_events_commit)


def _network(of_policy: NetworkSettings, options: Options) -> NetworkSettings:
    settings = replace(of_policy, **options.network)
    if settings.ipv4 is False and settings.ipv6 is False:
        raise BadInput("IPv4 and IPv6 are both off; turn one on")
    return settings


def _today() -> date:
    return datetime.now(UTC).date()
