packages:
  - packages/*
  - plugins/*
  - test
  - tools

# The root is the published package, so the build tools live in tools/ and are hoisted from there.
publicHoistPattern:
  - "@biomejs/biome"
  - "@types/node"
  - "@vitest/coverage-v8"
  - fast-check
  - typescript
  - vitest

confirmModulesPurge: false
