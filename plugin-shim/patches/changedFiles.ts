// `--since` and `version check` get their changed files from gitUtils, whose exports cannot be replaced. It reads
// `changesetIgnorePatterns` and, in the same tick, starts `git diff --name-only`. That one child, and no other of the
// process, is given more lines of output, and Yarn sorts, filters and maps them like git's own.
import type { ChildProcess } from "node:child_process";
import { type Project, ReportError } from "@yarnpkg/core";
import type { PortablePath } from "@yarnpkg/fslib";
import { Misfit, requireByExit, swap } from "./patch";

const misfit = () =>
  new Misfit("the list of changed files", "workspaces whose catalog entries changed would be left out");

/**
 * Has Yarn count the `changed` paths, and not the `unchanged` names in the project's root. A list that lacks one would
 * let CI skip a workspace's tests, so the patch is tried out first, and the command is then held to using it.
 */
export async function amendChangedFiles(project: Project, changed: PortablePath[], unchanged: string[]): Promise<void> {
  if (changed.length > 0 && !(await reachesYarn(project, changed))) throw misfit();

  let isAmended = changed.length === 0;
  onIgnorePatterns(project, (patterns) => {
    addToNextDiff(changed, () => {
      isAmended = true;
    });
    return [...patterns, ...unchanged];
  });
  const workspaceOf = project.tryWorkspaceByFilePath;
  swap(project, "tryWorkspaceByFilePath", (path) => {
    if (!isAmended) throw misfit();
    return workspaceOf.call(project, path);
  });
  requireByExit(() => isAmended, misfit);
}

/** Whether paths that are added to git's output come back from Yarn's own function, with nothing ignored. */
async function reachesYarn(project: Project, paths: PortablePath[]): Promise<boolean> {
  const restore = onIgnorePatterns(project, () => {
    addToNextDiff(paths);
    return [];
  });
  try {
    const { gitUtils } = require("@yarnpkg/plugin-git");
    const listed = new Set(await gitUtils.fetchChangedFiles(project.cwd, { base: "HEAD", project }));
    return paths.every((path) => listed.has(path));
  } catch (error) {
    // Yarn reports a failure of git itself this way.
    if (error instanceof ReportError) throw error;
    return false;
  } finally {
    restore();
  }
}

function onIgnorePatterns({ configuration }: Project, change: (patterns: string[]) => string[]): () => void {
  const get = configuration.get.bind(configuration);
  return swap(configuration, "get", (key: string) =>
    key === "changesetIgnorePatterns" ? change(get(key) as string[]) : get(key),
  );
}

function addToNextDiff(paths: PortablePath[], onAdded?: () => void): void {
  // An `import` would give a copy of the module.
  const processes: { spawn(...parameters: unknown[]): ChildProcess } = require("node:child_process");
  const { spawn } = processes;
  const restore = swap(processes, "spawn", (...parameters) => {
    restore();
    const child = spawn(...parameters);
    if (child.stdout && String(parameters[1]).includes("--name-only")) {
      child.stdout.unshift(Buffer.from(paths.map((path) => `${path}\n`).join("")));
      onAdded?.();
    }
    return child;
  });
  queueMicrotask(restore);
}
