// Hostile sizes. The engine runs under a cap on its heap, so a refusal that came too late would say "out of memory"
// instead. The portable engine has no such cap, so there only the refusals are checked.
import assert from "node:assert/strict";
import { test } from "node:test";
import { HOSTILE, lines, MEMORY_CAP } from "./support/hostile.mjs";
import { nativeOnly, ok, Project } from "./support/project.mjs";

for (const [name, [files, message]] of Object.entries(HOSTILE)) {
  test(`${name} is refused within the memory cap`, async () => {
    const project = new Project(files(), { env: MEMORY_CAP });
    const { stderr } = await project.refuses(() => project.catalogs("validate"));
    assert.match(stderr, message);
    assert.equal(stderr.split("\n").length, 2);
  });
}

test("the memory cap is in force, and running out is a message too", nativeOnly("it has no such cap"), async () => {
  const project = new Project(
    { "catalogs.yml": `list:\n  root:\n${lines(300_000, (n) => `    p${n}: ^1`)}` },
    { env: { DOTNET_GCHeapHardLimit: "4000000" } },
  );
  assert.match(
    (await project.refuses(() => project.catalogs("apply"))).stderr,
    /^The catalogs engine ran out of memory/,
  );
});

test("100,000 entries apply, and one change rewrites one line", async () => {
  const project = new Project(
    { "catalogs.yml": `list:\n  root:\n${lines(100_000, (n) => `    p${n}: ^1.0.${n}`)}` },
    { env: MEMORY_CAP },
  );
  await ok(project.catalogs("apply"));
  const rc = project.read(".yarnrc.yml");
  assert.equal(rc.split("\n").length, 100_003);

  project.edit("catalogs.yml", " p77777: ^1", " p77777: ^2");
  await ok(project.catalogs("apply"));
  assert.ok(project.read(".yarnrc.yml") === rc.replace(" p77777: ^1", " p77777: ^2"));
  await ok(project.catalogs("prune"));
  assert.equal(project.read("catalogs.yml"), "list: {}\n");
});
