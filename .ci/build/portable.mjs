// Builds the portable engine as one file: a script, a zero byte, then the runtime and the assemblies.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { ARTIFACTS, BuildError, ROOT, run, step } from "./tools.mjs";

export const PORTABLE = "portable";

const FOLDER = join(ARTIFACTS, PORTABLE);
const OUTPUT = join(FOLDER, "engine");
const RUNTIME = join(OUTPUT, "wwwroot/_framework");

/** Returns its path. */
export function publishPortable() {
  step("Building the portable engine");
  // An assembly that is no longer used would stay there.
  rmSync(OUTPUT, { recursive: true, force: true });
  const words = ["publish", "native/portable", "-c", "Release", "--artifacts-path", FOLDER, "-o", OUTPUT];
  run("dotnet", [...words, "--disable-build-servers", "-v", "quiet"]);
  return pack();
}

export function pack() {
  const names = readdirSync(RUNTIME).filter((name) => /\.(dll|wasm)$/.test(name));
  /** @type {Record<string, number[]>} */
  const places = {};
  const files = [];
  let end = 0;
  for (const name of names.sort()) {
    const file = readFileSync(join(RUNTIME, name));
    places[name] = [end, end + file.length];
    files.push(file);
    end += file.length;
  }

  const script = compileHost(places);
  if (script.includes(0)) throw new BuildError("The portable engine's script has a zero byte, which would end it.");
  const path = join(FOLDER, "catalogs");
  writeFileSync(path, Buffer.concat([script, Buffer.of(0), ...files]));
  return path;
}

/** @param {Record<string, number[]>} places */
function compileHost(places) {
  const modules = readdirSync(RUNTIME).filter((name) => name.endsWith(".js"));
  const { outputFiles } = buildSync({
    entryPoints: [join(ROOT, "native/portable/node/main.ts")],
    alias: Object.fromEntries(modules.map((name) => [`dotnet:${name}`, join(RUNTIME, name)])),
    bundle: true,
    platform: "node",
    target: "node18.12",
    supported: { "dynamic-import": false },
    // The runtime finds its own imports by their source text, which other minifying would change.
    minifyWhitespace: true,
    write: false,
    logLevel: "error",
    define: { FILES: JSON.stringify(places), "import.meta.url": "engineUrl" },
    banner: { js: '"use strict";const engineUrl=require("node:url").pathToFileURL(process.argv[1]).href;' },
  });
  return Buffer.concat(outputFiles.map((file) => file.contents));
}
