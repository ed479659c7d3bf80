options:
  default: [stable, root]

list:
  root:
    lodash: ^4.17.0
  stable:
    react: 18.0.0
    "@types/react": ^18.0.0
  stable/canary: # all of stable, with its own entries on top
    react: 18.2.0
