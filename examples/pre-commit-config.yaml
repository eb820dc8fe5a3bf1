# Save as .pre-commit-config.yaml, then run `pre-commit install -t pre-commit -t pre-push`.
repos:
  - repo: https://github.com/OWNER/zonegate
    rev: COMMIT
    hooks:
      - id: zonegate-fix # offline, on every commit. `zonegate` only checks
      - id: zonegate-live # with the network, before a push
