version: "2"

run:
  build-tags: [shared, node]

linters:
  enable: [copyloopvar, errorlint, gocritic, intrange, makezero, nilerr, nolintlint, revive, unconvert, unparam, usestdlibvars, wastedassign]
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/typelens/typelens]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
