# Posts the result of fork-gate.yml. It checks nothing out, and reads the result as untrusted data.
name: DNS comment
on: # zizmor: ignore[dangerous-triggers]
  workflow_run:
    workflows: [DNS for forks]
    types: [completed]
permissions: {}
jobs:
  comment:
    if: github.event.workflow_run.conclusion != 'cancelled'
    runs-on: ubuntu-latest
    permissions:
      actions: read # for the artifact
      pull-requests: write # for the comment
    steps:
      - run: gh run download "$RUN" --repo "$GITHUB_REPOSITORY" --name zonegate --dir "$RUNNER_TEMP/result"
        env:
          GH_TOKEN: ${{ github.token }}
          RUN: ${{ github.event.workflow_run.id }}
      - uses: OWNER/zonegate@COMMIT
        continue-on-error: true # the verdict is the other workflow's
        with:
          results: ${{ runner.temp }}/result
