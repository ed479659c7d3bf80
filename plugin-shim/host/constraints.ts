// Constraints run in a Yarn of their own: they load the project's code and its PnP hook, and may keep what they read.
import { type Configuration, execUtils, type Project, structUtils } from "@yarnpkg/core";
import { type PortablePath, ppath, xfs } from "@yarnpkg/fslib";
import { reasonOf } from "../engine/errors";
import { nameOf } from "../project/entries";
import type { ConstraintsAnswer, Violation } from "../protocol/types";

export function hasConstraints({ projectCwd, values }: Configuration): boolean {
  const files = projectCwd && [
    ppath.join(projectCwd, "yarn.config.cjs"),
    values.get("constraintsPath") as PortablePath,
  ];
  return Boolean(files?.some((path) => path && xfs.existsSync(path)));
}

export async function runConstraints({ cwd }: Project): Promise<ConstraintsAnswer> {
  const words = [...process.argv.slice(1, 2), "constraints", "--json"];
  const env = { ...process.env, YARN_ENABLE_COLORS: "0", FORCE_COLOR: "0" };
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
