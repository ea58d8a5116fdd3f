version: "2"

run:
  build-tags: [shared, node]

linters:
  enable: [copyloopvar, errorlint, gocritic, intrange, lll, makezero, nilerr, nolintlint, revive, unconvert, unparam, usestdlibvars, wastedassign]
  settings:
    lll:
      tab-width: 4
  exclusions:
    presets: [std-error-handling]
    rules:
      - {path: _test\.go, linters: [lll]} # A row of a table of cases reads best on one line.

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/typelens/typelens]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
