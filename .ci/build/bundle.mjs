// Writes a bundles folder: the plugin, the engines that it pins, the npm launcher and the schema.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";
import { buildSync } from "esbuild";
import { HOST, publish } from "./engines.mjs";
import { ARTIFACTS, BuildError, ROOT, step } from "./tools.mjs";

const LARGEST_PLUGIN = 64_000;
const LARGEST_ENGINE = 3_000_000;

/** The day-to-day build, which the tests use. */
export function build() {
  const folder = join(ARTIFACTS, "bundles");
  writeBundles(folder, new Map([[HOST, publish(HOST)]]), { forRelease: false });
  return folder;
}

/**
 * @param {string} folder
 * @param {Map<string, string>} engines the path of each runtime id's executable
 * @param {{ forRelease: boolean }} options
 */
export function writeBundles(folder, engines, { forRelease }) {
  step("Bundling the plugin");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, "@yarnpkg/plugin-catalogs"), { recursive: true });

  const pins = [...engines].map(([id, path]) => {
    const engine = readFileSync(path);
    const params = { [constants.BROTLI_PARAM_QUALITY]: forRelease ? 11 : 4, [constants.BROTLI_PARAM_LGWIN]: 24 };
    const packed = brotliCompressSync(engine, { params });
    write(join(folder, `@yarnpkg/plugin-catalogs/${id}.br`), packed, forRelease ? LARGEST_ENGINE : Infinity);
    return {
      id,
      sha256: createHash("sha256").update(packed).digest("hex"),
      packedSize: packed.length,
      size: engine.length,
    };
  });

  const { name, version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const heading = `// ${name} ${version} (MIT). Generated; do not edit.\n`;
  // Yarn calls the factory each time it reads its settings. When importing the file it reads the name in a bare
  // context, which has no `require`.
  const plugin = `${heading}"use strict";
const ENGINE_PINS = ${JSON.stringify(pins).replace(/"(\w+)":/g, "$1:")};
let plugin;
const load = (require, module = {}) => {
${compile("entry.ts")}return module.exports;
};
module.exports = {
  name: "@yarnpkg/plugin-catalogs",
  factory: (require) => plugin ??= load(require).plugin(),
  launch: () => load(require).launch(),
};
if (typeof require === "function" && require.main === module) module.exports.launch();\n`;
  write(join(folder, "@yarnpkg/plugin-catalogs.js"), plugin, LARGEST_PLUGIN);
  const command = `#!/usr/bin/env node\n${heading}require("./@yarnpkg/plugin-catalogs.js").launch();\n`;
  writeFileSync(join(folder, "catalogs.cjs"), command, { mode: 0o755 });
  copyFileSync(join(ROOT, "native/Project/catalogs.schema.json"), join(folder, "catalogs.schema.json"));
}

/** @param {string} entry */
function compile(entry) {
  const { outputFiles } = buildSync({
    entryPoints: [join(ROOT, "plugin-shim", entry)],
    bundle: true,
    packages: "external",
    platform: "node",
    target: "node18.12",
    minify: true,
    write: false,
    // With our tsconfig.json, each module would repeat "use strict".
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
  });
  return outputFiles.map((file) => file.text).join("");
}

/** @param {string} path @param {string | Buffer} content @param {number} limit */
function write(path, content, limit) {
  const size = Buffer.byteLength(content);
  if (size > limit) throw new BuildError(`${path} would have ${size} bytes, over its budget of ${limit}.`);
  writeFileSync(path, content);
  console.log(`${path.slice(ROOT.length)}  ${size} bytes`);
}
