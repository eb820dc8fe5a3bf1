defaults: &defaults {ttl: 300, on: yes}
merged:
  <<: *defaults
  ttl: 60
plain: [no, "no", n, Off, ~, 1.5, 010, 0x1f, 1e3, 1_000, 192.0.2.1, "7", 12:30, !!str 5]
folded: >
  a
  b
