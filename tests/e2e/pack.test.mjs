import assert from "node:assert/strict";
import { test } from "node:test";
import { packedManifest } from "./support/archive.mjs";
import { installed, ok, SUPPORTED } from "./support/project.mjs";

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: a packed manifest has ranges that anyone can install`, async () => {
    const catalogs =
      "list:\n  root: {a: ^1.0.0, b: 'npm:~1.0.0', alias: 'npm:c@^1', lib: 'workspace:^', tool: 'workspace:*'}\n";
    const web = {
      dependencies: { a: "catalog:", alias: "catalog:", lib: "catalog:" },
      devDependencies: { tool: "catalog:" },
      optionalDependencies: { b: "catalog:" },
    };
    const project = await installed(catalogs, { web, lib: { version: "1.2.3" }, tool: { version: "4.0.0" } }, { yarn });
    await ok(project.yarn("workspace web pack"));

    assert.deepEqual(packedManifest(project, "web"), {
      name: "web",
      dependencies: { a: "^1.0.0", alias: "npm:c@^1", lib: "^1.2.3" },
      devDependencies: { tool: "4.0.0" },
      optionalDependencies: { b: "~1.0.0" },
    });
  });
}
