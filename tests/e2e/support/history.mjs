// A project's git repository.
import { applied, ok, records } from "./project.mjs";

const AUTHOR = ["-c", "user.name=test", "-c", "user.email=test@example.com"];

export async function git(project, words, options) {
  const { stdout } = await ok(project.run("git", [...AUTHOR, ...words.split(" ")], options));
  return stdout.trim();
}

export async function commit(project, options) {
  await git(project, "add --all", options);
  await git(project, "commit --allow-empty -m change", options);
}

/** Commits the project to main, and starts a branch. `project.base` is the short hash of that commit. */
export async function branched(project, options) {
  project.write({ ".gitignore": ".yarn\n.pnp.*\n.env.yarn\n" });
  await git(project, "init --initial-branch=main", options);
  await commit(project, options);
  await git(project, "checkout -b work");
  project.base = (await git(project, "rev-parse HEAD")).slice(0, 7);
  return project;
}

export const onBranch = async (...parameters) => await branched(await applied(...parameters));

/** Edits catalogs.yml and applies it. */
export async function bump(project, from, to) {
  project.edit("catalogs.yml", from, to);
  await ok(project.catalogs("apply"));
}

/** The `change` and `range` records of a diff, each as one line. */
export async function diffOf(project, flags = [], options = {}) {
  const { stdout } = await ok(project.catalogs(["diff", "--json", ...flags], options));
  return records(stdout).flatMap(({ type, group, workspace, field, package: name, from, to, code }) => {
    if (type === "change") return `${group} ${name} ${from} ${to}`;
    if (type === "range") return `${workspace} ${field} ${name} ${from} ${to}`;
    return type === "warning" ? code : [];
  });
}
