// Times the standalone commands on the large project and on one ten times its size.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { branched, bump, commit, git } from "../e2e/support/history.mjs";
import { ENGINE } from "../e2e/support/project.mjs";
import { monorepo, SIZES } from "./monorepo.mjs";
import { inTurns, median, ms, peakMegabytes, ROUNDS, ratio, row, table, timer } from "./timing.mjs";

const { workspaces, packages } = SIZES.large;
const projects = [
  await monorepo(SIZES.large),
  await monorepo({ workspaces: workspaces * 10, packages: packages * 10 }),
];

/** A command that writes gets the same two files each time, and with `manifests` the same workspaces. */
function measure(words, { codes, note = "", manifests = false } = {}) {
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

// One entry in ten changes on each branch, and each lies beside one of the other branch's.
for (const project of projects) {
  await branched(project);
  await bump(project, "4: ^1.0.0", "4: ^1.1.0");
  await commit(project);
}
measure("diff");

for (const project of projects) {
  await git(project, "checkout main");
  project.edit("catalogs.yml", "5: ^1.0.0", "5: ^1.2.0");
}
measure("apply");

for (const project of projects) {
  await commit(project);
  await assert.rejects(git(project, "merge work"), /CONFLICT/);
}
measure("merge");

for (const project of projects) {
  await git(project, "reset --hard");
  await bump(project, "4: ^1.0.0", "4: ^1.3.0");
  await commit(project);
  await assert.rejects(git(project, "merge work"), /CONFLICT/);
}
measure("merge", { codes: [1], note: ", with a tenth of the entries in dispute" });
