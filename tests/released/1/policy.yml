version: 1
fail_on: error
existing: report
accepted_serial_difference: 0
severity: {MULTIPLE_SOA_SERIALS: error, CONSISTENCY01.NO_RESPONSE: warning}
enable: [DOC]
skip: [NAMESERVER15]
serial: manual
mass_deletion: {percent: 30, min_records: 10}
thresholds: {soa_refresh_min: 1h, signature_remaining_min: 2d}
ttl: {min: 60, max: 1d}
settle: 0
asn_database: asn.example
include_dir: zones
substitutions: {"{{ serial }}": 1}
provider_types: [ALIAS]
network: {timeout: 5, deadline: 600, ipv4: auto, ipv6: auto, port: 53}
waivers:
  - {tag: Z01_MNAME_NO_RESPONSE, zone: example.org, reason: hidden primary, until: 2999-06-30}
zones:
  - example.org
  - name: new.example
    ns: [ns1.new.example/192.0.2.1, ns1.new.example/2001:db8::1, ns.hoster.example]
    ds: ["12345,13,2,9F86D081884C7D659A2FEAA0C55AD015A3BF4F1B2B0B822CD15D6C15B0F00A08"]
    hidden_primary: true
    soa_groups: {hoster: "*.hoster.example"}
  - files: zones/{zone}.zone
    exclude: [old.example]
    live: false
    internal: false
    lenient: false
