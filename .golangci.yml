version: "2"

run:
  build-tags: [browser, pgbouncer, long]

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [erasmus]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

linters:
  default: standard
  enable:
    - bodyclose
    - containedctx
    - copyloopvar
    - depguard
    - errorlint
    - exhaustive
    - forbidigo
    - gocritic
    - gosec
    - intrange
    - modernize
    - nilerr
    - noctx
    - nolintlint
    - revive
    - thelper
    - unconvert
    - unparam
    - usetesting
    - wastedassign

  settings:
    exhaustive:
      default-signifies-exhaustive: true
    forbidigo:
      analyze-types: true
      forbid:
        - pattern: ^(fmt\.Print.*|print|println|os\.Std(out|err))$
          msg: only cli prints, through its console
        - pattern: \.Skip(f|Now)?$
          msg: a test that cannot run must fail
    nolintlint:
      require-explanation: true
      require-specific: true
    gosec:
      excludes:
        - G115 # conversions: the limits in internal/domain keep every count within 32 bits
        - G204 # starting PostgreSQL's programs is the job
        - G304 # and so is opening the files that the user names

    # Data flows one way. docs/architecture.md has the picture.
    depguard:
      rules:
        allocation:
          files: ["**/internal/allocation/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd]
        domain:
          files: ["**/internal/domain/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, golang.org/x/text, erasmus/internal/allocation]
        audit:
          files: ["**/internal/audit/*.go", "!$test"]
          list-mode: strict
          allow: [$gostd, erasmus/internal/domain]
        readers-and-writers:
          files: ["**/internal/{contest,intake,report,sheet,tabular,textfile}/*.go", "!$test"]
          deny:
            - { pkg: erasmus/db, desc: files know nothing of the database }
            - { pkg: erasmus/internal/postgres, desc: files know nothing of the database }
            - { pkg: github.com/jackc/pgx, desc: files know nothing of the database }
            - { pkg: erasmus/internal/admissions, desc: cli joins files to use cases }
            - { pkg: erasmus/internal/allocation, desc: only admissions runs the engine }
            - { pkg: erasmus/internal/cli, desc: only main calls cli }
        admissions:
          files: ["**/internal/admissions/*.go", "!$test"]
          list-mode: strict
          allow:
            - $gostd
            - github.com/jackc/pgx
            - erasmus/db
            - erasmus/internal/allocation
            - erasmus/internal/audit
            - erasmus/internal/domain
            - erasmus/internal/hugepages
        postgres:
          files: ["**/internal/postgres/**", "!$test"]
          deny:
            - { pkg: erasmus/internal/admissions, desc: use cases sit above the connection }
            - { pkg: erasmus/internal/cli, desc: only main calls cli }
        cli:
          files: ["**/internal/cli/*.go"]
          deny:
            - { pkg: erasmus/db, desc: cli holds no SQL }
            - { pkg: erasmus/internal/allocation, desc: cli holds no rule }
            - { pkg: erasmus/internal/audit, desc: cli holds no rule }
        product:
          files: ["!$test", "!**/internal/dbtest/*.go"]
          deny:
            - { pkg: erasmus/internal/dbtest, desc: it is for tests }
            - { pkg: github.com/testcontainers, desc: it is for tests }

  exclusions:
    presets: [std-error-handling]
    rules:
      - path: ^(bench|cmd|internal/dbtest)/
        linters: [forbidigo]
        text: only cli prints
      - path: (_test\.go|^bench/.*)$ # seeded randomness and throwaway files
        linters: [gosec]
      - path: ^internal/allocation/.*_test\.go$ # they read as if inside the package
        text: dot-imports
