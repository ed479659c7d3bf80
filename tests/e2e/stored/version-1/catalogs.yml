# The ranges of this project.
options:
  default: [stable, root]
  validation: { stable: strict }
  ignoredWorkspaces: [scripts]
validation:
  - workspaces: [legacy]
    rules:
      catalog_protocol_usage: restrict
list:
  root: &root
    lodash: npm:4.17.21 # pinned
  default: *root
  stable:
    a: ^1.0.0
    react: 18.0.0
  stable/canary:
    react: 18.2.0
