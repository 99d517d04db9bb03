# These run the linters of the active environment, so that they never disagree with CI.
repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: ruff check
        entry: ruff check --fix --force-exclude
        language: system
        types: [python]
      - id: biome
        name: biome check
        entry: biome check --write --no-errors-on-unmatched
        language: system
        types_or: [javascript, css]
      - id: ruff-format
        name: ruff format
        entry: ruff format --force-exclude
        language: system
        types: [python]
