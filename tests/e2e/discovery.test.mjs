import assert from "node:assert/strict";
import { test } from "node:test";
import { applied, ok, records, SUPPORTED } from "./support/project.mjs";

const FOLDERS = ["p", "p/a", "p/a/b", "p/b", "p/b/a/b", "p/.h", "p/.h/a", "p/node_modules/a", "q/a", "q/ab"];
const FIRST = ["p", "p", "p", "./p", "q", "*", "**", "{p,q}", "none/../p", "p/../q"];
const LATER = ["a", "b", "*", "*", "*", "**", "..", ".", "", "a*", "?", ".*", ".h", "{a,b}", "{a/b,*}", "node_modules"];

function generator(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const some = (most, make) => Array.from({ length: below(most + 1) }, make);
  const pattern = () => [FIRST[below(FIRST.length)], ...some(3, () => LATER[below(LATER.length)])].join("/");
  return () => [pattern(), ...some(3, () => (below(2) ? "!" : "") + pattern())];
}

for (const [index, yarn] of SUPPORTED.entries()) {
  test(`discovery lists what Yarn ${yarn} lists for generated patterns`, async () => {
    // Each list has a workspace and a tree of its own, deep enough that ".." stays inside, so one run judges them all.
    const lists = Array.from({ length: 200 }, generator(Number(process.env.DISCOVERY_SEED ?? 1) + index));
    lists.push(["p/*/../b"]);
    const dependencies = { a: "catalog:none" };
    const files = { "package.json": { workspaces: ["*/x/y/z"], dependencies } };
    for (const [number, workspaces] of lists.entries()) {
      files[`${number}/x/y/z/package.json`] = { workspaces, dependencies };
      for (const folder of FOLDERS) files[`${number}/x/y/z/${folder}/package.json`] = { dependencies };
    }
    const project = await applied("list: {}", {}, { files, yarn });

    const listed = records((await ok(project.yarn("workspaces list --json"))).stdout).map((each) => each.location);
    // Every manifest has a broken reference, so the findings name every workspace.
    const findings = records((await project.catalogs("validate --json")).stdout).filter((record) => record.code);
    const found = findings.map((finding) => finding.workspace);

    const of = (paths, number) =>
      paths
        .filter((path) => path.startsWith(`${number}/`))
        .sort()
        .join(" ");
    const compared = lists.map((list, number) => ({ list, yarn: of(listed, number), ours: of(found, number) }));
    assert.deepEqual(
      compared.filter((each) => each.yarn !== each.ours),
      [],
    );
    assert.ok(listed.length > lists.length * 2);
  });
}
