# The SOA names a primary that the public cannot reach, and that signs the zone.
serial: auto
accepted_serial_difference: 2
hidden_primary: true
settle: 30 # seconds to wait for a transfer that is under way
zones:
  - files: zones/{zone}.zone
