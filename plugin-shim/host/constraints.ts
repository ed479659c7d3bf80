// Constraints run in a Yarn of their own: they load the project's code and its PnP hook, and may keep what they read.
import { type Configuration, execUtils, structUtils } from "@yarnpkg/core";
import { npath, type PortablePath, ppath, xfs } from "@yarnpkg/fslib";
import { reasonOf } from "../engine/errors";
import { nameOf } from "../project/entries";
import type { ConstraintsAnswer, TrialFile, Violation } from "../protocol/types";
import { onTrial } from "./trial";

export function hasConstraints({ projectCwd, values }: Configuration): boolean {
  const files = projectCwd && [
    ppath.join(projectCwd, "yarn.config.cjs"),
    values.get("constraintsPath") as PortablePath,
  ];
  return Boolean(files?.some((path) => path && xfs.existsSync(path)));
}

/** Runs them as if these files were written. */
export async function runConstraints(configuration: Configuration, files: TrialFile[]): Promise<ConstraintsAnswer> {
  const cwd = configuration.projectCwd as PortablePath;
  return await onTrial(npath.fromPortablePath(cwd), files, async (env, folder) => {
    // With no install state, Yarn resolves the edited manifests from the lockfile, and saves its state out of the way.
    const state = npath.join(folder, "install-state.gz");
    const run = () => runYarn(cwd, { ...env, YARN_INSTALL_STATE_PATH: state });
    const answer = await run();
    const lastState = configuration.get("installStatePath");
    if (!answer.failure?.includes("lockfile") || !xfs.existsSync(lastState)) return answer;

    // The lockfile lacks one of the new ranges, so the rules get the versions of the last install.
    await xfs.copyFilePromise(lastState, npath.toPortablePath(state));
    return await run();
  });
}

async function runYarn(cwd: PortablePath, inherited: NodeJS.ProcessEnv): Promise<ConstraintsAnswer> {
  const words = [...process.argv.slice(1, 2), "constraints", "--json"];
  const env = { ...inherited, YARN_ENABLE_COLORS: "0", FORCE_COLOR: "0" };
  const { code, stdout, stderr } = await execUtils.execvp(process.execPath, words, { cwd, env });
  const violations = code === 0 ? [] : stdout.split("\n").flatMap(violationsIn);
  if (code === 0 || violations.length > 0) return { violations };
  const said = stdout + stderr;
  return { violations, failure: reasonOf(said.match(/^.*Error\b.*/m)?.[0] ?? said) || `it exited with ${code}` };
}

/** A line has one workspace's. Any other is what a rule has printed. */
function violationsIn(line: string): Violation[] {
  try {
    const { value, children } = JSON.parse(line) as { value: string; children: { value: string }[] };
    const workspace = nameOf(structUtils.parseLocator(value, true));
    return children.map((each) => ({ workspace, text: each.value.replace(/^⚙ /, "") }));
  } catch {
    return [];
  }
}
