// Writes a bundles folder: the plugin, the engines that it pins, the npm launcher and the schema.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";
import { HOST, publish, publishForRelease } from "./engines.mjs";
import { packExtension } from "./extension.mjs";
import { compilePlugin } from "./plugin.mjs";
import { PORTABLE, publishPortable } from "./portable.mjs";
import { ARTIFACTS, BuildError, ROOT, step } from "./tools.mjs";

/** Alarms, in bytes: a build that passes one has grown in a way that somebody should look at. */
const LARGEST_PLUGIN = 130_000;
const LARGEST_ENGINE = 4_500_000;

/** The day-to-day build. `asShipped` links this machine's engine as a release does, which on Linux needs LLVM. */
export function build({ withPortable = true, asShipped = false } = {}) {
  const folder = join(ARTIFACTS, "bundles");
  const engines = new Map([[HOST, asShipped ? publishForRelease(HOST) : publish(HOST)]]);
  if (withPortable) engines.set(PORTABLE, publishPortable());
  writeBundles(folder, engines, { forRelease: false });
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
  write(join(folder, "@yarnpkg/plugin-catalogs.js"), heading + compilePlugin(pins, version), LARGEST_PLUGIN);
  const command = `#!/usr/bin/env node\n${heading}require("./@yarnpkg/plugin-catalogs.js").launch();\n`;
  writeFileSync(join(folder, "catalogs.cjs"), command, { mode: 0o755 });
  copyFileSync(join(ROOT, "native/Project/CatalogsYml/catalogs.schema.json"), join(folder, "catalogs.schema.json"));
  packExtension(folder);
}

/** @param {string} path @param {string | Buffer} content @param {number} limit */
function write(path, content, limit) {
  const size = Buffer.byteLength(content);
  if (size > limit) throw new BuildError(`${path} would have ${size} bytes, over the alarm at ${limit}.`);
  writeFileSync(path, content);
  console.log(`${path.slice(ROOT.length)}  ${size} bytes`);
}
