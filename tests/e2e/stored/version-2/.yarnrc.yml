nodeLinker: node-modules

plugins:
  - checksum: 988b222f1d75a88075ade26ff10bf863215caccd83aeb91dbfdcbb9c16f12b638e61c55c87829cab12c28444d29d8bac1bee11a4c906e0e935e9a02ddd3a6a07
    path: .yarn/plugins/@yarnpkg/plugin-catalogs.cjs
    spec: ../bundles/@yarnpkg/plugin-catalogs.js

# Generated from catalogs.yml. Edit that file, then run 'yarn catalogs apply'. After a merge conflict, run 'node .yarn/plugins/@yarnpkg/plugin-catalogs.cjs merge'.
catalog:
  lodash: npm:4.17.21

# Generated from catalogs.yml. Edit that file, then run 'yarn catalogs apply'. After a merge conflict, run 'node .yarn/plugins/@yarnpkg/plugin-catalogs.cjs merge'.
catalogs:
  default:
    lodash: npm:4.17.21
  stable:
    a: ^1.0.0
    react: 18.0.0
  stable/canary:
    a: ^1.0.0
    react: 18.2.0
