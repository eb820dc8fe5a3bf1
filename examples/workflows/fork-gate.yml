# For pull requests from forks, whose token cannot comment. fork-comment.yml posts the result.
name: DNS for forks
on:
  pull_request: # with the labels that accept findings
    types: [opened, synchronize, reopened, labeled, unlabeled]
permissions:
  contents: read
  pull-requests: read # for what labels have accepted
jobs:
  zonegate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - id: gate
        uses: OWNER/zonegate@COMMIT
        with:
          comment: false
          policy-from: base
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with:
          name: zonegate
          path: ${{ steps.gate.outputs.json-report }}
