name: zonegate
description: Says whether a DNS change is safe to merge.
inputs:
  policy:
    description: The policy file. Default, .zonegate.yml.
    default: ""
outputs:
  outcome:
    description: pass, fail or incomplete.
    value: ${{ steps.gate.outputs.outcome }}
runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@5fda3b95a4ea91299a34e894583c3862153e4b97 # v7.0.0
      with:
        python-version: "3.13"
        update-environment: false
    - id: gate
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        POLICY: ${{ inputs.policy }}
      run: |
        "$PYTHON" -I -m venv "$RUNNER_TEMP/zonegate"
        "$RUNNER_TEMP/zonegate/bin/pip" install --quiet "$GITHUB_ACTION_PATH"
        "$RUNNER_TEMP/zonegate/bin/zonegate" check ${POLICY:+"--policy=$POLICY"}
