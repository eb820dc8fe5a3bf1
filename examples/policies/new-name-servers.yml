# A move: test the zone on its new servers before the registrar is told. Remove `ns` afterwards.
severity:
  MULTIPLE_SOA_SERIALS: error
zones:
  - name: example.org
    file: zones/example.org.zone
    ns:
      - ns1.new-hoster.example
      - ns2.example.org/192.0.2.53 # a name inside the zone needs its address
