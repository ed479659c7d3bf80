// list and why
import assert from "node:assert/strict";
import { test } from "node:test";
import { applied, ok, records } from "./support/project.mjs";

const CATALOGS = `list:
  root:
    lodash: ~4.17.20
    vite: "*"
  stable:
    a: ^1.0.0
    "@types/react": 18.0.0
  stable/next:
    a: npm:b@^2.1.0
`;
const WORKSPACES = {
  api: { dependencies: { a: "catalog:stable", lodash: "catalog:" } },
  cli: { dependencies: { a: "1.0.0" }, peerDependencies: { a: "^1" } },
  web: { dependencies: { a: "catalog:stable/next", "@types/react": "catalog:stable/next" } },
  www: { dependencies: { a: "catalog:stable" } },
};
const SUMMARY = { type: "summary", ok: true, errors: 0, warnings: 0, files: [] };

test("list shows the tree, with origins and uses", async () => {
  const project = await applied(CATALOGS, WORKSPACES);
  const tree = `root (2 entries)
├─ lodash           ~4.17.20      1 use
└─ vite             *             unused

stable (2 entries)
├─ @types/react     18.0.0        1 use
├─ a                ^1.0.0        2 uses
└─ stable/next (2 entries)
   ├─ @types/react  18.0.0        1 use   from stable
   └─ a             npm:b@^2.1.0  1 use   overrides stable
`;
  assert.equal((await ok(project.yarn("catalogs list"))).stdout, tree);
  assert.equal((await ok(project.catalogs("list"))).stdout, tree);
  assert.deepEqual(records((await ok(project.yarn("catalogs list stable/next --json"))).stdout), [
    { type: "group", group: "stable/next", parent: "stable", entries: 2 },
    {
      type: "entry",
      group: "stable/next",
      package: "@types/react",
      range: "18.0.0",
      definedIn: "stable",
      file: "catalogs.yml",
      line: 7,
      uses: 1,
    },
    {
      type: "entry",
      group: "stable/next",
      package: "a",
      range: "npm:b@^2.1.0",
      definedIn: "stable/next",
      file: "catalogs.yml",
      line: 9,
      uses: 1,
    },
    SUMMARY,
  ]);
  assert.equal(
    (await project.refuses(() => project.catalogs("list stabel"))).stderr,
    "There is no group 'stabel'. Did you mean 'stable'?\n",
  );
});

test("why shows the defining lines and every user, literals included", async () => {
  const project = await applied(CATALOGS, WORKSPACES);
  assert.equal(
    (await ok(project.yarn("catalogs why a"))).stdout,
    `a is in 2 groups
├─ stable       ^1.0.0        catalogs.yml:6
└─ stable/next  npm:b@^2.1.0  catalogs.yml:9  overrides stable

Used by 4 workspaces
├─ catalog:stable → ^1.0.0
│     api, www
├─ catalog:stable/next → npm:b@^2.1.0
│     web
├─ 1.0.0 (not from a catalog)
│     cli
└─ ^1 (not from a catalog)
      cli (peer)
`,
  );
  assert.deepEqual(records((await ok(project.catalogs("why lodash --json"))).stdout), [
    {
      type: "entry",
      group: "root",
      package: "lodash",
      range: "~4.17.20",
      definedIn: "root",
      file: "catalogs.yml",
      line: 3,
      uses: 1,
    },
    {
      type: "use",
      package: "lodash",
      workspace: "api",
      field: "dependencies",
      range: "catalog:",
      group: "root",
      resolved: "~4.17.20",
    },
    SUMMARY,
  ]);
  assert.equal(
    (await project.refuses(() => project.catalogs("why lodahs"))).stderr,
    "'lodahs' is not in any group or workspace. Did you mean 'lodash'?\n",
  );
});

test("control characters from a file never reach the terminal", async () => {
  const project = await applied(CATALOGS, {
    web: { name: "w\x1b]0;x\x07\u202e", dependencies: { a: "1\r\n::error::" } },
  });
  assert.match(
    (await ok(project.catalogs("why a"))).stdout,
    /└─ 1\\x0D\\x0A::error:: \(not from a catalog\)\n {6}w\\x1B]0;x\\x07\\u202E\n$/,
  );
});
