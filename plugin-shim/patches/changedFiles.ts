// `--since` and `version check` get their changed files from gitUtils, whose exports cannot be replaced. It reads
// `changesetIgnorePatterns` and, in the same tick, starts `git diff --name-only`. That one child, and no other of the
// process, is given more lines of output, and Yarn sorts, filters and maps them like git's own.
import type { ChildProcess } from "node:child_process";
import type { Configuration } from "@yarnpkg/core";
import { swap } from "./patch";

/** `changed` are absolute paths; `unchanged` are names in the project's root. */
export function amendChangedFiles(configuration: Configuration, changed: string[], unchanged: string[]): void {
  const get = configuration.get.bind(configuration);
  swap(configuration, "get", (key: string) => {
    if (key !== "changesetIgnorePatterns") return get(key);
    addToNextDiff(changed.map((path) => `${path}\n`).join(""));
    return [...(get(key) as string[]), ...unchanged];
  });
}

function addToNextDiff(lines: string): void {
  // An `import` would give a copy of the module.
  const processes: { spawn(...parameters: unknown[]): ChildProcess } = require("node:child_process");
  const { spawn } = processes;
  const restore = swap(processes, "spawn", (...parameters) => {
    restore();
    const child = spawn(...parameters);
    if (String(parameters[1]).includes("--name-only")) child.stdout?.unshift(Buffer.from(lines));
    return child;
  });
  queueMicrotask(restore);
}
