name: zonegate
description: Says whether a DNS change is safe to merge.
branding: {icon: shield, color: green}

inputs:
  policy:
    description: The policy file. By default `.zonegate.yml`, in the working directory or above.
    default: ""
  policy-from:
    description: "`head`, or `base` so that a pull request cannot alter the rules that judge it."
    default: head
  base:
    description: The revision to compare with, or `none`. By default the event's base.
    default: ""
  base-dir:
    description: In place of `base`, a folder with the base's generated zone files.
    default: ""
  terraform-plan:
    description: The JSON of a Terraform plan, which then gives its module's before and after.
    default: ""
  offline:
    description: "`true` sends no DNS packet, and checks only the files."
    default: "false"
  public-only:
    description: "`true` asks only port 53 of public addresses. Set it on self-hosted runners."
    default: "false"
  deadline:
    description: Seconds after which the run ends, incomplete. By default the policy's.
    default: ""
  fail-on:
    description: The lowest level that blocks. By default the policy's.
    default: ""
  fail-on-incomplete:
    description: "`false` lets the step pass when nothing blocks but not all could be tested."
    default: "true"
  accept:
    description: Findings that are meant, each as `TAG` or `TAG:ZONE`, with spaces or commas between.
    default: ""
  labels:
    description: "`false` lets no `zonegate: accept TAG` label accept a finding."
    default: "true"
  changed-only:
    description: Check only the affected zones. `auto` does so for pull requests and merge queues.
    default: auto
  comment:
    description: Keep one comment on the pull request up to date.
    default: "true"
  suggestions:
    description: "`true` posts the mends for lines of the pull request's diff as review suggestions."
    default: "false"
  all:
    description: "`true` lists every finding, old ones too, in the log, the summary and the comment."
    default: "false"
  token:
    description: For the comment and the suggestions, and to fetch the base.
    default: ${{ github.token }}
  shard:
    description: "`I/N` checks one of N parts of the zones, and posts no comment."
    default: ""
  results:
    description: A folder of JSON results. The Action then checks nothing, and reports on those.
    default: ""
  working-directory:
    description: The folder to run in.
    default: .

outputs:
  outcome:
    description: "`pass`, `fail`, `incomplete`, or `error` for bad input."
    value: ${{ steps.gate.outputs.outcome }}
  blocking:
    description: The number of problems that block.
    value: ${{ steps.gate.outputs.blocking }}
  warnings:
    description: The number of new and existing problems at WARNING that do not block.
    value: ${{ steps.gate.outputs.warnings }}
  errors:
    description: The same at ERROR or above, such as old faults.
    value: ${{ steps.gate.outputs.errors }}
  zones:
    description: The number of zones checked.
    value: ${{ steps.gate.outputs.zones }}
  json-report:
    description: The path of the JSON result.
    value: ${{ steps.gate.outputs.json-report }}
  markdown-report:
    description: The path of the Markdown report.
    value: ${{ steps.gate.outputs.markdown-report }}

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@5fda3b95a4ea91299a34e894583c3862153e4b97 # v7.0.0
      with:
        python-version: "3.13"
        update-environment: false
    - id: gate
      name: zonegate
      shell: bash
      # Outside the hosted tool cache, setup-python's build does not find its own shared library.
      run: |
        if [ "$RUNNER_OS" = Linux ]; then
          export LD_LIBRARY_PATH="${PYTHON%/*/*}/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
        fi
        "$PYTHON" -I "$GITHUB_ACTION_PATH/scripts/action.py"
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        INPUT_POLICY: ${{ inputs.policy }}
        INPUT_POLICY_FROM: ${{ inputs.policy-from }}
        INPUT_BASE: ${{ inputs.base }}
        INPUT_BASE_DIR: ${{ inputs.base-dir }}
        INPUT_TERRAFORM_PLAN: ${{ inputs.terraform-plan }}
        INPUT_OFFLINE: ${{ inputs.offline }}
        INPUT_PUBLIC_ONLY: ${{ inputs.public-only }}
        INPUT_DEADLINE: ${{ inputs.deadline }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_FAIL_ON_INCOMPLETE: ${{ inputs.fail-on-incomplete }}
        INPUT_ACCEPT: ${{ inputs.accept }}
        INPUT_LABELS: ${{ inputs.labels }}
        INPUT_CHANGED_ONLY: ${{ inputs.changed-only }}
        INPUT_COMMENT: ${{ inputs.comment }}
        INPUT_SUGGESTIONS: ${{ inputs.suggestions }}
        INPUT_ALL: ${{ inputs.all }}
        INPUT_TOKEN: ${{ inputs.token }}
        INPUT_SHARD: ${{ inputs.shard }}
        INPUT_RESULTS: ${{ inputs.results }}
        INPUT_WORKING_DIRECTORY: ${{ inputs.working-directory }}
