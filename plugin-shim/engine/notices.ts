// What the user is told about the engines, in the middle of whichever command needed one.
import { spawnSync } from "node:child_process";
import type { Writable } from "node:stream";
import type { Configuration } from "@yarnpkg/core";
import { commandOf } from "../patches/commandLine";
import { print } from "../yarn/printing";
import { PINS } from "./pins";
import type { Line } from "./protocol";
import { storeFolder } from "./store";

export class Notices {
  constructor(
    private readonly configuration: Configuration,
    private readonly stderr: Writable,
    private readonly isJson: boolean,
  ) {}

  /** Some pipelines fail on any stderr, so news goes to stdout unless that is a stream of records. */
  tell(...lines: Line[]): Promise<void> {
    const command = commandOf(this.configuration);
    const hasRecords = this.isJson || (command && "json" in command && command.json);
    return print(this.configuration, hasRecords ? this.stderr : (command?.context.stdout ?? process.stdout), { lines });
  }

  complain(text: string): Promise<void> {
    return print(this.configuration, this.stderr, { lines: [{ kind: "warning", text }] });
  }

  stored(folder: string): Promise<void> {
    const text = `Stored the catalogs engines in ${folder}. Commit that folder with the plugin.`;
    const ignored =
      `git ignores the engines in ${folder}, so a clone will not have them. ` +
      "Stop ignoring them: 'git check-ignore -v' on one of them names the rule.";
    return this.tell({ kind: "info", text }, ...(isIgnored() ? [{ kind: "warning", text: ignored } as const] : []));
  }
}

/** False with no git, or outside a repository. */
function isIgnored(): boolean {
  const words = ["check-ignore", ...PINS.map((pin) => `${pin.id}.br`)];
  return spawnSync("git", words, { cwd: storeFolder(), stdio: "ignore", windowsHide: true }).status === 0;
}
