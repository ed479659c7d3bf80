// Holds the shim's folders to the table in docs/internals/architecture.md.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "./support/yarns.mjs";

const SHIM = join(ROOT, "plugin-shim");

test("a folder of the shim imports only from those above it on the page", () => {
  const page = readFileSync(join(ROOT, "docs/internals/architecture.md"), "utf8");
  const table = page.slice(page.indexOf("## Shim"), page.indexOf("| Patch |"));
  const folders = [...table.matchAll(/^\| `(\w+)` \|/gm)].map(([, name]) => name);
  const actual = readdirSync(SHIM, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  assert.deepEqual(folders.toSorted(), actual.map(({ name }) => name).sort());

  const imports = folders.flatMap((folder) =>
    readdirSync(join(SHIM, folder)).flatMap((file) =>
      [...readFileSync(join(SHIM, folder, file), "utf8").matchAll(/from "\.\.\/(\w+)/g)].map(([, to]) => ({
        folder,
        file,
        to,
      })),
    ),
  );
  assert.ok(imports.length > 0);
  assert.deepEqual(
    imports.filter(({ folder, to }) => !folders.slice(0, folders.indexOf(folder)).includes(to)),
    [],
  );
});
