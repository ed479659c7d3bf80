// A lock for a machine on which Node cannot reach the system's. It holds between portable engines. Each one puts down
// a file with its process in the name, and has the lock if it then sees no other living process's.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { codeOf } from "./errors";
import { sleep } from "./sleep";

/** Returns how to let go. */
export function claim(path: string): (() => void) | "held" {
  const own = `${path}-${identityOf(process.pid)}`;
  const withdraw = () => rmSync(own, { force: true });
  writeFileSync(own, "");

  const prefix = `${basename(path)}-`;
  const others = readdirSync(dirname(path)).filter((name) => name.startsWith(prefix) && name !== basename(own));
  const identities = others.map((name) => name.slice(prefix.length)).filter((each) => /^[1-9]\d*\.\d*$/.test(each));
  if (identities.some(isAlive)) {
    withdraw();
    // Two that claim at once both withdraw, and must not come back together.
    sleep(Math.random() * 30);
    return "held";
  }

  for (const identity of identities) rmSync(join(dirname(path), prefix + identity), { force: true });
  return () => {
    // An attempt at the system's lock may have left its file.
    rmSync(path, { force: true });
    withdraw();
  };
}

/** Process ids are used again, so where the system tells a process's start, that is part of it. */
function identityOf(pid: number): string {
  try {
    const afterName = readFileSync(`/proc/${pid}/stat`, "latin1").replace(/^.*\) /s, "");
    return `${pid}.${afterName.split(" ")[19] ?? ""}`;
  } catch {
    return `${pid}.`;
  }
}

function isAlive(identity: string): boolean {
  const pid = Number.parseInt(identity, 10);
  try {
    process.kill(pid, 0);
  } catch (error) {
    // Another user's process may not be signalled, and its start may be hidden.
    return codeOf(error) === "EPERM";
  }
  return identityOf(pid) === identity;
}
