# For many zones: four jobs share them, and a fifth gives one verdict, summary and comment.
name: DNS
on:
  pull_request: # with the labels that accept findings
    types: [opened, synchronize, reopened, labeled, unlabeled]
permissions: {}
jobs:
  shard:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: read # for what labels have accepted
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - id: gate
        uses: OWNER/zonegate@COMMIT
        continue-on-error: true # the verdict is the next job's
        with:
          shard: ${{ matrix.shard }}/4
      - uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with:
          name: zonegate-${{ matrix.shard }}
          path: ${{ steps.gate.outputs.json-report }}

  zonegate: # make this the required check: it fails if a shard's result is missing
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    permissions:
      actions: read # for the artifacts
      pull-requests: write # for the comment
    steps:
      - run: gh run download "$GITHUB_RUN_ID" --repo "$GITHUB_REPOSITORY" --pattern 'zonegate-*' --dir "$RUNNER_TEMP/results"
        env:
          GH_TOKEN: ${{ github.token }}
      - uses: OWNER/zonegate@COMMIT
        with:
          results: ${{ runner.temp }}/results
