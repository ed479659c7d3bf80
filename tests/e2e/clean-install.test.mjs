// An install whose input the engine has already passed does not start it again.
import assert from "node:assert/strict";
import { readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { cacheOf, newMachine } from "./support/delivery.mjs";
import { installed, ok, validationOf } from "./support/project.mjs";

const CATALOGS = "list: {root: {a: ^1.0.0}}\n";
const web = (range) => ({ web: { dependencies: { a: range } } });

test("an install that changed nothing starts no engine", async () => {
  const project = await installed(CATALOGS, web("catalog:"), { env: newMachine() });
  const engine = join(
    cacheOf(project),
    readdirSync(cacheOf(project)).find((name) => !name.endsWith(".clean")),
  );
  writeFileSync(engine, Buffer.alloc(statSync(engine).size));
  const { stdout, stderr } = await ok(project.yarn("install"));
  assert.doesNotMatch(stdout + stderr, /engine/);

  project.write({ "catalogs.yml": `# edited\n${CATALOGS}` });
  const after = await ok(project.yarn("install"));
  assert.match(after.stdout + after.stderr, /engine/);
});

const EDITS = {
  "a manifest": [["packages/web/package.json", "catalog:", "^1.0.0"], /catalog:/],
  "catalogs.yml": [["catalogs.yml", "^1.0.0", "^2.0.0"], /out of date/],
  "the rc": [[".yarnrc.yml", "^1.0.0", "^2.0.0"], /out of date/],
};

for (const [name, [edit, finding]] of Object.entries(EDITS)) {
  test(`a finding from an edit of ${name} shows at every install`, async () => {
    const project = await installed(CATALOGS, web("catalog:"));
    project.edit(...edit);
    assert.match(validationOf(await project.yarn("install")).join(), finding);
    assert.match(validationOf(await project.yarn("install")).join(), finding);
  });
}

test("a second catalogs file is noticed, even an empty one", async () => {
  const project = await installed(CATALOGS, web("catalog:"));
  project.write({ "catalogs.yaml": "" });
  assert.match(validationOf(await project.yarn("install")).join(), /catalogs.yaml/);
});
