nodeLinker: node-modules

plugins:
  - checksum: e6bd8c1f39774e1abb2142990c0bcc1518a0167c36c0d6bb0566cc93d86fdf827d8edde9ede04fc536cfb6ebe409ce35fc5808387e300a4c63ee291336239713
    path: .yarn/plugins/@yarnpkg/plugin-catalogs.cjs
    spec: ../bundles/@yarnpkg/plugin-catalogs.js

# Generated from catalogs.yml. Edit that file, then run 'yarn catalogs apply'. After a merge conflict, run 'node .yarn/plugins/@yarnpkg/plugin-catalogs.cjs merge'.
catalog:
  b: 1.0.0
  c: 1.0.0
  lodash: 4.17.21

# Generated from catalogs.yml. Edit that file, then run 'yarn catalogs apply'. After a merge conflict, run 'node .yarn/plugins/@yarnpkg/plugin-catalogs.cjs merge'.
catalogs:
  stable:
    a: ^1.0.0
    react: 18.0.0
  tools:
    vite: 5.0.0
