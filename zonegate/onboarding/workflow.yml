name: DNS
on:
  pull_request: # with the labels that accept findings
    types: [opened, synchronize, reopened, labeled, unlabeled]
  merge_group:
permissions: {}
concurrency: # a slow run must not overwrite the comment of a later one
  group: dns-${{ github.ref }}
  cancel-in-progress: true
jobs:
  zonegate:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: write # for the comment
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: OWNER/zonegate@COMMIT
