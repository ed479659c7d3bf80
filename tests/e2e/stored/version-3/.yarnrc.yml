nodeLinker: node-modules

plugins:
  - checksum: 1809124467f108f58f918c7b3952364888a73a3cdf95967ed558e77f4d2fa19abdb417cfae98a0328e4820fdb9f02b606be9e12a35e11606b63d564b865db23d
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
