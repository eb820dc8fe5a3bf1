# Tests every zone's live servers, and that they serve the files. There is no base, so every error
# fails the run. To have a warning fail it too, raise that tag under `severity` in the policy.
name: DNS, nightly
on:
  schedule:
    - cron: "17 4 * * *"
  workflow_dispatch:
permissions:
  contents: read
jobs:
  zonegate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: OWNER/zonegate@COMMIT
