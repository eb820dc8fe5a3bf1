# The zones that `zonegate check` gates. `zonegate explain TAG` says what a finding means.
#
# `severity` changes a tag's level, or turns it `off`. To accept one finding:
# waivers:
#   - {tag: DS07_NOT_SIGNED, reason: not signed yet}

severity:
  CHANGE_ZONE_NOT_LISTED: error # a changed zone file that is not listed below blocks
zones:
  - files: attic/{zone}.zone
  - files: inside/{zone}.zone
    internal: true # its name servers have private addresses
    view: inside # from the file's path
  - files: zones/{zone}.zone
    external_includes: # included, and not in the repository: what they hold is not checked
      - keys/*
  - files: zones/{zone}.j2
    variable_files: # these define the template's variables
      - variables.yml
  - files: octodns/{zone}.yaml
  - terraform: infra
  - dnscontrol: dns/dnsconfig.js
