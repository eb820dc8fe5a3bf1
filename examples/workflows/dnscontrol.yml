# DNSControl: gate the zone files that its BIND provider writes, against those of the base.
# Every domain in dnsconfig.js needs a provider of type BIND named `bind`. The policy is
#   serial: auto
#   zones: [{files: "zones/{zone}.zone"}]
name: DNS
on: pull_request
permissions: {}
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
          fetch-depth: 2
      - name: Write the zone files of the change and of its base
        env:
          IMAGE: ghcr.io/stackexchange/dnscontrol # pin the version that you deploy with
        run: |
          git worktree add --detach "$RUNNER_TEMP/base" HEAD^1
          for folder in "$PWD" "$RUNNER_TEMP/base"; do
            mkdir -p "$folder/zones"
            docker run --rm --user "$(id -u)" --volume "$folder:/dns" "$IMAGE" push --providers bind
          done
      - uses: OWNER/zonegate@COMMIT
        with:
          base-dir: ${{ runner.temp }}/base
