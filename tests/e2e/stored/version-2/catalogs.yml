# The ranges of this project.
options:
  sync: auto
  default: [stable, root]
  validation: { stable: strict }
exceptions:
  - packages: [react]
    workspaces: [legacy]
list:
  root: &root
    lodash: npm:4.17.21 # pinned
  default: *root
  stable:
    a: ^1.0.0
    react: 18.0.0
  stable/canary:
    react: 18.2.0
