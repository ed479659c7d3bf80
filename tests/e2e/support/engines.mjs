// Shell scripts that stand in for the engine, through CATALOGS_ENGINE.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ENGINE, newFolder } from "./project.mjs";

export function scriptedEngine(script) {
  const path = join(newFolder(), "engine");
  writeFileSync(path, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return path;
}

/** The real engine, with a count of how often it was started. */
export function countingEngine() {
  const log = join(newFolder(), "starts");
  const env = { CATALOGS_ENGINE: scriptedEngine(`echo >> '${log}'\nexec '${ENGINE}' "$@"`) };
  return { env, starts: () => (existsSync(log) ? readFileSync(log).length : 0) };
}
