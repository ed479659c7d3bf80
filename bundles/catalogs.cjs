#!/usr/bin/env node
// yarn-plugin-catalogs 2.0.0 (MIT). Generated; do not edit.
require("./@yarnpkg/plugin-catalogs.js").launch();
