# One zone kept in git, and one that a provider hosts.
zones:
  - name: example.org
    file: zones/example.org.zone
  - example.net
