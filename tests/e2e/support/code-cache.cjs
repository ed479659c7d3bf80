// Runs a Yarn with V8's code cache, as Corepack does. Compiling Yarn anew costs each command about 80 ms.
const { readFileSync, writeFileSync } = require("node:fs");
const { createRequire, wrap } = require("node:module");
const { dirname } = require("node:path");
const { Script } = require("node:vm");

/** Yarn takes the place of the module `main`. The cache lies beside that; SAVE_CODE_CACHE has it written at the end. */
module.exports = (main, file) => {
  const [cache, saves] = [`${main.filename}.cache`, process.env.SAVE_CODE_CACHE];
  const code = wrap(readFileSync(file, "utf8").replace(/^#!.*/, ""));
  const script = new Script(code, { filename: file, cachedData: saves ? undefined : readFileSync(cache) });
  if (saves) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
  script.runInThisContext()(main.exports, createRequire(file), main, file, dirname(file));
};
