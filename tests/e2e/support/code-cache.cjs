// Runs a Yarn with V8's code cache, as Corepack does. Compiling Yarn anew costs each command about 80 ms.
const { readFileSync, writeFileSync } = require("node:fs");
const { createRequire, wrap } = require("node:module");
const { dirname } = require("node:path");
const { Script } = require("node:vm");

/** Yarn takes the place of the module `main`. With SAVE_CODE_CACHE it writes the cache, to that path, as it ends. */
module.exports = (main, file, cache) => {
  const saved = process.env.SAVE_CODE_CACHE;
  const code = wrap(readFileSync(file, "utf8").replace(/^#!.*/, ""));
  const script = new Script(code, { filename: file, cachedData: saved ? undefined : readFileSync(cache) });
  if (saved) process.on("exit", () => writeFileSync(saved, script.createCachedData()));
  script.runInThisContext()(main.exports, createRequire(file), main, file, dirname(file));
};
