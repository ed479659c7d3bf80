#!/usr/bin/env node
// yarn-plugin-catalogs 1.1.0 (MIT). Generated; do not edit.
require("./@yarnpkg/plugin-catalogs.js").launch();
