// Compiles the plugin file, which is both Yarn's plugin and the standalone command.
import { basename, join } from "node:path";
import { buildSync, transformSync } from "esbuild";
import uglify from "uglify-js";
import { BuildError, ROOT } from "./tools.mjs";

const IMPORT = /\bimport(?:\{([\w$, ]*)\}from)?"([^"]+)";/g;
const EXPORT = /\bexport\{([\w$, ]*)\};\s*$/;

/**
 * Each of the two loads only its own code and the shared part: the standalone command has no Yarn to import. Yarn
 * calls the factory each time it reads its settings. When importing the file, it reads the name in a bare context.
 * V8 compiles a function in brackets as it first reads it, which spares every Yarn command a second pass.
 * @param {object[]} pins
 * @param {string} version
 */
export function compilePlugin(pins, version) {
  const chunks = compileChunks();
  return `"use strict";
const ENGINE_PINS = ${JSON.stringify(pins).replace(/"(\w+)":/g, "$1:")};
const PLUGIN_VERSION = ${JSON.stringify(version)};
const shared = (${chunks.shared});
const index = (${chunks.index});
const launcher = ${chunks.launcher};
let plugin;
module.exports = {
  name: "@yarnpkg/plugin-catalogs",
  factory: (require) => plugin ??= index(require),
  launch: () => launcher(require).launch(),
};
if (typeof require === "function" && require.main === module) module.exports.launch();
`;
}

function compileChunks() {
  const { outputFiles } = buildSync({
    entryPoints: ["index.ts", "launcher.ts"].map((name) => join(ROOT, "plugin-shim", name)),
    bundle: true,
    splitting: true,
    chunkNames: "shared",
    format: "esm",
    outdir: ROOT,
    packages: "external",
    platform: "node",
    target: "node18.12",
    minify: true,
    write: false,
  });
  return Object.fromEntries(outputFiles.map((file) => [basename(file.path, ".js"), squeezed(asFunction(file.text))]));
}

/**
 * Turns a minified module into a function from `require` to its exports. esbuild's own CommonJS would spell out each
 * imported name at each use, which makes the file a sixth larger.
 * @param {string} code
 */
function asFunction(code) {
  const { declarations, aliases } = importsOf(code);
  const exports = code.match(EXPORT)?.[1]?.replace(/([\w$]+) as ([\w$]+)/g, "$2:$1");
  const body = code.replace(IMPORT, "").replace(EXPORT, "");
  if (/\bimport[ *][^"]{0,30}from"|\bimport[.(]/.test(body))
    throw new BuildError("The plugin may import only by name: no default, namespace or dynamic import.");
  const whole = `(function(require){const${declarations.join(",")};${body}return{${exports}}})`;
  return transformSync(whole, { define: aliases }).code.replace(/;\s*$/, "");
}

/**
 * Each source file imports a name under an alias of its own. They all become one variable, which nothing can shadow.
 * @param {string} code
 */
function importsOf(code) {
  const imports = [...code.matchAll(IMPORT)];
  /** @type {Record<string, string>} */
  const aliases = {};
  const declarations = [...new Set(imports.map(([, , source]) => source))].map((source, index) => {
    const imported = imports.filter((each) => each[2] === source).flatMap(([, list]) => list?.split(",") ?? []);
    const fields = imported.map((each) => {
      const [name = "", alias = name] = each.split(" as ");
      aliases[alias] = `imported${index}_${name}`;
      return `${name}:${aliases[alias]}`;
    });
    return `{${[...new Set(fields)]}}=${source === "./shared.js" ? "shared(require)" : `require("${source}")`}`;
  });
  return { declarations, aliases };
}

/**
 * UglifyJS takes a twentieth off what esbuild leaves, which the plugin's size budget needs.
 * @param {string} expression
 */
function squeezed(expression) {
  const { code, error } = uglify.minify(expression, { expression: true, module: false, compress: { passes: 2 } });
  if (error) throw error;
  return code.replace(/;$/, "");
}
