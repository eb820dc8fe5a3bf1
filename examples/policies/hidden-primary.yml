# The SOA names a primary that the public cannot reach, and that signs the zone.
serial: auto
accepted_serial_difference: 2
waivers:
  - {tag: Z01_MNAME_NO_RESPONSE, reason: the primary is hidden}
zones:
  - files: zones/{zone}.zone
