version: 1
leave_out: ["attic/*"]
generated: ["zones/*.gen"]
template: report.md.j2
old_refusals: report
mass_deletion: 50
managed_elsewhere: [home, "*.k8s"]
thresholds:
  soa_retry_min: 30m
  soa_expire_min: 1w
  soa_minimum_min: 60
  soa_minimum_max: 1d
  signature_remaining_max: 90d
  signature_lifetime_max: 90d
network:
  hints: root.hints
  trust_anchor: ["12345,13,2,9F86D081884C7D659A2FEAA0C55AD015A3BF4F1B2B0B822CD15D6C15B0F00A08"]
rules:
  - {name: www, type: A, require: true, reason: the shop}
  - {type: CNAME, allow: ["*.example.net."], reason: approved hosts}
  - {name: "_acme-challenge*", type: TXT, forbid: true, reason: set by the client}
waivers:
  - {tag: RULE_FORBIDDEN, zone: example.org, reason: until the client is moved, until: 2999-06-30}
zones:
  - name: example.org
    file: zones/example.org.zone
    server: bind
    check_names: warn
    external_includes: ["keys/*"]
    rules:
      - {name: [login, "@"], type: [A, AAAA], protect: true, reason: sign-in}
  - {name: example.org, file: inside/example.org.zone, view: inside, internal: true, server: knot}
  - name: jinja.example
    file: zones/jinja.example.j2
    variables: {web: 151.101.1.80}
    variable_files: [variables.yml]
  - {name: octodns.example, file: octodns/octodns.example.yaml, lenient: true}
  - dnscontrol: dns/dnsconfig.js
  - terraform: infra
    zone_ids: {var.zone_id: terraform.example}
