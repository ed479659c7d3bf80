nodeLinker: node-modules

plugins:
  - checksum: c8278ef2f2640e414b5854f16a22dae7e95bd93ef7f9ef46b999662ffb8d1c79151220048dce058d81f8ce5a1748f7de25fb874bbdc47aa0764334042bf74b31
    path: .yarn/plugins/@yarnpkg/plugin-catalogs.cjs
    spec: ../bundles/@yarnpkg/plugin-catalogs.js

# Generated from catalogs.yml. Edit that file, then run 'yarn catalogs apply'.
catalog:
  lodash: npm:4.17.21

# Generated from catalogs.yml. Edit that file, then run 'yarn catalogs apply'.
catalogs:
  default:
    lodash: npm:4.17.21
  stable:
    a: ^1.0.0
    react: 18.0.0
  stable/canary:
    a: ^1.0.0
    react: 18.2.0
