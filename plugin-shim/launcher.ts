// The `catalogs` command of the npm package: runs this machine's engine, which sits packed beside it.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { findUnpacked, unpack } from "./engine/cache";
import { EngineError, reasonOf } from "./engine/errors";
import { matches, pinForThisMachine } from "./engine/pins";

function locateEngine(): string {
  if (process.env.CATALOGS_ENGINE) return resolve(process.env.CATALOGS_ENGINE);
  const pin = pinForThisMachine();
  const unpacked = findUnpacked(pin);
  if (unpacked) return unpacked;

  const path = join(__dirname, "@yarnpkg/plugin-catalogs", `${pin.id}.br`);
  const packed = readFileSync(path);
  if (!matches(pin, packed)) throw new Error(`${path} fails its checksum`);
  return unpack(pin, packed);
}

try {
  const { error, signal, status } = spawnSync(locateEngine(), process.argv.slice(2), { stdio: "inherit" });
  if (error || signal) throw error ?? new Error(`it was stopped by ${signal}`);
  process.exitCode = status ?? 1;
} catch (error) {
  const fix = process.env.CATALOGS_ENGINE ? "Check CATALOGS_ENGINE" : "Install yarn-plugin-catalogs again";
  console.error(
    error instanceof EngineError ? error.message : `The catalogs engine cannot run: ${reasonOf(error)}. ${fix}.`,
  );
  process.exitCode = 1;
}
