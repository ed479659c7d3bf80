# The ranges of this project.
options:
  sync: auto
  prune: auto
  respectPeers: true
  default: [stable, root]
  validation: strict
imports:
  - from: "@acme/versions@^1.0.0"
  - from: ./tools.json
    into: tools
updates:
  - packages: [react]
    allow: minor
    reason: the next major waits
list:
  root:
    lodash: 4.17.21 # pinned
  stable:
    a: ^1.0.0
    react: 18.0.0
