// Times the standalone commands on the large project and on one ten times its size.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { branched, bump, commit, git } from "../e2e/support/history.mjs";
import { applied, ENGINE, ok, Project } from "../e2e/support/project.mjs";
import { monorepo, numbered, SIZES } from "./monorepo.mjs";
import { inTurns, median, ms, peakMegabytes, ROUNDS, ratio, row, table, timer } from "./timing.mjs";

const { workspaces, packages } = SIZES.large;
const monorepos = [
  await monorepo(SIZES.large),
  await monorepo({ workspaces: workspaces * 10, packages: packages * 10 }),
];

/** Each workspace has a group of its own, and all share three packages. No entry for the fourth is in use. */
function withGroups(count) {
  const names = numbered("g", count);
  const entries = ["a", "b", "c", "unused"].map((name) => `    ${name}: ^1.0.0\n`).join("");
  const using = (group) => ({ dependencies: { a: `catalog:${group}`, b: `catalog:${group}`, c: `catalog:${group}` } });
  const list = names.map((group) => `  ${group}:\n${entries}`).join("");
  return applied(`list:\n${list}`, Object.fromEntries(names.map((group) => [group, using(group)])));
}

/** Each package has two literals that can be unified. Every other one has an entry, which has to be narrowed. */
async function withLiterals(count) {
  const names = numbered("pkg-", count);
  const listed = numbered("ws-", count / 5).map((name, index) => {
    const used = names.slice((index >> 1) * 10, (index >> 1) * 10 + 10);
    return [name, { dependencies: Object.fromEntries(used.map((each) => [each, `^1.${1 + (index % 2)}.0`])) }];
  });
  const entries = names.filter((_, index) => index % 2 === 0).map((name) => `    ${name}: ^1.0.0\n`);
  const project = await applied(`list:\n  root:\n${entries.join("")}`, Object.fromEntries(listed));
  const locked = (name, version) => `\n"${name}@npm:^${version}":\n  version: ${version}\n`;
  const lines = names.flatMap((name) => [locked(name, "1.1.0"), locked(name, "1.2.0")]);
  project.write({ "yarn.lock": `__metadata:\n  version: 8\n${lines.join("")}` });
  return project;
}

/** Each source gives ten entries to root. */
async function withSources(count) {
  const names = numbered("source-", count);
  const entries = (name) => numbered(`    ${name}-`, 10).map((line) => `${line}: ^1.0.0\n`);
  const sources = names.map((name) => [`sources/${name}.yml`, `list:\n  root:\n${entries(name).join("")}`]);
  const imports = sources.map(([path]) => `  - from: ./${path}\n`).join("");
  const project = new Project({ ...Object.fromEntries(sources), "catalogs.yml": `imports:\n${imports}` });
  await ok(project.catalogs("import"));
  return project;
}

/** A command that writes gets the same two files each time, and with `manifests` the same workspaces. */
function measure(words, { codes, note = "", manifests = false, projects = monorepos } = {}) {
  const command = [ENGINE, ...words.split(" ")];
  const restorers = projects.map((project) => {
    const folders = manifests ? readdirSync(project.path("packages")) : [];
    const names = ["catalogs.yml", ".yarnrc.yml", ...folders.map((folder) => `packages/${folder}/package.json`)];
    const files = Object.fromEntries(names.map((name) => [name, project.read(name)]));
    return () => project.write(files);
  });
  const timers = projects.map((project, index) => timer(project, command, { codes, prepare: restorers[index] }));
  const [small, big] = inTurns(timers, Math.min(ROUNDS, manifests ? 7 : 11));
  const peaks = projects.map((project, index) => {
    restorers[index]();
    return peakMegabytes(project, command);
  });
  if (manifests) for (const restore of restorers) restore();
  const memoryGrowth = `${(peaks[1] / peaks[0]).toFixed(1)}x`;
  row(`\`${words}\`${note}`, ms(median(small)), ratio(big, small, 1), `${peaks[0].toFixed(0)} MB`, memoryGrowth);
}

table("Command", "Time on large", "Growth", "Peak memory on large", "Growth");
for (const words of ["validate", "list", "why pkg-00007", "migrate --check"]) measure(words);
measure("prune --check", { codes: [1] });
for (const words of [
  "use stable/a --workspaces=*",
  "move --from=stable --to=lts",
  "move --from=stable/a --to=stable --force",
])
  measure(words, { manifests: true });

const manyGroups = {
  projects: [await withGroups(workspaces), await withGroups(workspaces * 10)],
  note: ", with a group for each workspace",
};
for (const words of ["list", "why a"]) measure(words, manyGroups);
measure("prune --check", { ...manyGroups, codes: [1] });

measure("migrate --unify", {
  projects: [await withLiterals(packages), await withLiterals(packages * 10)],
  note: ", with two literals for each package",
  manifests: true,
});
measure("import --check", { projects: [await withSources(300), await withSources(3000)], note: ", with 300 sources" });

// One entry in ten changes on each branch, and each lies beside one of the other branch's.
for (const project of monorepos) {
  await branched(project);
  await bump(project, "4: ^1.0.0", "4: ^1.1.0");
  await commit(project);
}
measure("diff");

for (const project of monorepos) {
  await git(project, "checkout main");
  project.edit("catalogs.yml", "5: ^1.0.0", "5: ^1.2.0");
}
measure("apply");

for (const project of monorepos) {
  await commit(project);
  await assert.rejects(git(project, "merge work"), /CONFLICT/);
}
measure("merge");

for (const project of monorepos) {
  await git(project, "reset --hard");
  await bump(project, "4: ^1.0.0", "4: ^1.3.0");
  await commit(project);
  await assert.rejects(git(project, "merge work"), /CONFLICT/);
}
measure("merge", { codes: [1], note: ", with a tenth of the entries in dispute" });
