// Compiles the plugin file, which is both Yarn's plugin and the standalone command.
import { join } from "node:path";
import { buildSync } from "esbuild";
import { ROOT } from "./tools.mjs";

/** Each half is loaded only when it is called for, because the standalone command has no Yarn to import. */
const ENTRY = `
exports.plugin = () => require("./index").default;
exports.launch = () => require("./launcher").launch();`;

/**
 * Yarn lends its modules through the `require` that it gives the factory, so the bundle is a function of that. Yarn
 * calls the factory each time it reads its settings, and `yarn plugin import` reads the name with no `require` at all.
 * `setup` recognises this plugin by the word ENGINE_PINS.
 * @param {object[]} pins
 * @param {string} version
 */
export function compilePlugin(pins, version) {
  const { outputFiles } = buildSync({
    stdin: { contents: ENTRY, resolveDir: join(ROOT, "plugin-shim") },
    bundle: true,
    packages: "external",
    platform: "node",
    target: "node18.12",
    minify: true,
    write: false,
  });
  return `"use strict";
const ENGINE_PINS = ${JSON.stringify(pins)};
const PLUGIN_VERSION = ${JSON.stringify(version)};
function load(require, exports = {}) {
${outputFiles[0]?.text}return exports;
}
let plugin;
module.exports = {
  name: "@yarnpkg/plugin-catalogs",
  factory: (require) => plugin ??= load(require).plugin(),
  launch: () => load(require).launch(),
};
if (typeof require === "function" && require.main === module) module.exports.launch();
`;
}
