// `yarn add` in a project whose release tool can publish through npm.
import assert from "node:assert/strict";
import { test } from "node:test";
import { installed, ok } from "./support/project.mjs";

test("yarn add writes no reference into what is published", async () => {
  const root = { private: true, workspaces: ["packages/*"], devDependencies: { lerna: "workspace:*" } };
  const project = await installed(
    "options: {default: root, require: all, validation: strict}\nlist:\n  root:\n    a: ^1.0.0\n",
    { web: { private: false }, api: { private: true }, lerna: { private: true } },
    { files: { "package.json": root } },
  );
  const add = (workspace, words) => project.yarn(`workspace ${workspace} add ${words}`);
  assert.match((await project.refuses(() => add("web", "a@catalog:"))).stdout, /so a needs a range here/);
  await ok(add("web", "a b@^1.0.0"));
  assert.doesNotMatch(project.read("catalogs.yml"), /b: /);
  assert.match((await ok(add("web", "c@^1.0.0 --catalog"))).stderr, /so c is written as its entry's range/);
  assert.deepEqual(project.manifest("web").dependencies, { a: "^1.0.0", b: "^1.0.0", c: "^1.0.0" });

  await ok(add("api", "a"));
  await ok(project.yarn("workspace web remove a"));
  await ok(add("web", "a -D"));
  assert.deepEqual(
    [project.manifest("api").dependencies.a, project.manifest("web").devDependencies.a],
    ["catalog:", "catalog:"],
  );
  await project.assertSettled();
});
