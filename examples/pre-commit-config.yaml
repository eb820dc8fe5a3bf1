# Save as .pre-commit-config.yaml, then run `pre-commit install -t pre-commit -t pre-push`.
repos:
  - repo: https://github.com/OWNER/zonegate
    rev: COMMIT
    hooks:
      - id: zonegate # offline, on every commit
      - id: zonegate-live # with the network, before a push
