import assert from "node:assert/strict";
import { test } from "node:test";
import { installed, ok, SUPPORTED } from "./support/project.mjs";
import { noTerminal, onScreen } from "./support/terminal.mjs";

const [DOWN, RIGHT, ENTER, ABORT] = ["\x1b[B", "\x1b[C", "\r", "\x03"];
const catalogs = (root, next) => `list:\n  root:\n    a: ${root}\n  next:\n    a: ${next}\n  old:\n    a: ~1.2.0\n`;
const WORKSPACES = {
  api: { dependencies: { a: "catalog:", b: "^1.2.0" } },
  cli: { dependencies: { a: "catalog:old" } },
  web: { devDependencies: { a: "catalog:next" } },
};
const LOADED = /> a .*\n +a .*\n +a .*\n +b .*\^2.1.0/;
const DRAWN = /Pick the packages/;

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: a pick updates its entry alone, and keeps the references`, { skip: noTerminal }, async () => {
    const project = await installed(catalogs("^1.2.0", "^1.2.0"), WORKSPACES, { yarn });
    const keys = [RIGHT, DOWN, DOWN, RIGHT, ENTER].map((key) => [DRAWN, key]);
    const { stdout } = await ok(onScreen(project, "upgrade-interactive", [[LOADED, DOWN], ...keys]));
    assert.match(stdout, /The rows for a \^1.2.0 are root, next/);
    assert.equal(project.read("catalogs.yml"), catalogs("^1.2.0", "^2.1.0"));
    assert.deepEqual(project.manifest("api").dependencies, { a: "catalog:", b: "^2.1.0" });
    assert.deepEqual(project.manifest("web").devDependencies, { a: "catalog:next" });
    await project.assertSettled();
  });
}

test("leaving the screen changes nothing", { skip: noTerminal }, async () => {
  const project = await installed(catalogs("^1.2.0", "^1.2.0"), WORKSPACES);
  const steps = [
    [LOADED, RIGHT],
    [DRAWN, ABORT],
  ];
  await project.refuses(() => onScreen(project, "upgrade-interactive", steps));
});

test("the order of like rows counts a literal's, and names an alias", { skip: noTerminal }, async () => {
  const workspaces = {
    api: { dependencies: { a: "^1.2.0" } },
    web: { dependencies: { a: "catalog:", x: "catalog:" } },
  };
  const project = await installed("list: {root: {a: ^1.2.0, x: npm:a@^1.2.0}}", workspaces);
  const steps = [[/> a .*\n +a .*\n +a .*\^2.1.0/, DOWN], ...[RIGHT, ENTER].map((key) => [DRAWN, key])];
  const { stdout } = await ok(onScreen(project, "upgrade-interactive", steps));
  assert.match(stdout, /The rows for a \^1.2.0 are the manifests' own range, root, root \(as x\)/);
  assert.equal(project.read("catalogs.yml"), "list: {root: {a: ^2.1.0, x: npm:a@^1.2.0}}");
  assert.deepEqual(project.manifest("api").dependencies, { a: "^1.2.0" });
});
