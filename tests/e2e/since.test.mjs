// Yarn's commands that ask git what changed, on a project with references and on its twin with ranges.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { branched, bump, onBranch } from "./support/history.mjs";
import { applied, manifests, newFolder, ok, PLUGIN, Project, SUPPORTED } from "./support/project.mjs";

const CATALOGS = "list: {team: {a: ^1.0.0}, team/next: {}}\n";
const WEB = { web: { dependencies: { a: "catalog:team" } } };

const workspacesWith = (range) => ({
  app: { version: "1.0.0", dependencies: { web: "workspace:^" } },
  docs: { version: "1.0.0", dependencies: { a: range } },
  edited: { version: "1.0.0" },
  idle: { version: "1.0.0" },
  secret: { version: "1.0.0", private: true, devDependencies: { a: range } },
  web: { version: "1.0.0", dependencies: { a: range } },
});

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: after a bump, --since and version check answer as in the twin`, async () => {
    const files = { ".yarnrc.yml": "changesetIgnorePatterns: ['packages/docs/**']\n" };
    const options = () => ({ yarn, root: join(newFolder(), "below") });
    const project = await applied(CATALOGS, workspacesWith("catalog:team/next"), { files, ...options() });
    const twin = new Project({ ...files, ...manifests(workspacesWith("^1.0.0")) }, { ...options(), plugin: null });
    for (const each of [project, twin]) {
      await ok(each.yarn("install"));
      await branched(each, { cwd: ".." });
      await ok(each.yarn("up a"));
      each.write({ "packages/edited/index.js": "" });
    }

    const answerOf = async (each, command) => {
      const { code, stdout, stderr } = await each.yarn(command);
      // Yarn prints an error's stack, in which Node's own frames depend on timing.
      const steady = stdout.replaceAll(/^ +at .*node:internal.*\n/gm, "");
      return [code, steady.replaceAll(join(each.root, ".."), "").replace(each.base, ""), stderr];
    };
    for (const [command, expected] of [
      ["workspaces list --since", /: packages\/edited\n.*: packages\/secret\n.*: packages\/web\n/],
      ["workspaces list --since=main -R --no-private --json", /edited.*\n.*web.*\n.*app.*\n$/],
      ["workspaces foreach --since -Rtv --include app --include web exec echo ran", /\[web\]: ran\n\[app\]: ran\n/],
      ["workspaces list --since=nope", /No ancestor could be found/],
      ["version check", /web@workspace:packages\/web has been modified/],
    ]) {
      const answer = await answerOf(project, command);
      assert.deepEqual(answer, await answerOf(twin, command), command);
      assert.match(answer[1], expected);
    }
  });
}

const changed = async (project, ...words) =>
  (
    await ok(project.yarn([...words, "workspaces", "list", "--since", "--json"], { cwd: words.length ? ".." : "." }))
  ).stdout.match(/(?<="location":")[^"]+/g);

test("the root counts when more than entries changed, or an entry reaches a package outside the workspaces", async () => {
  const project = await onBranch(CATALOGS, WEB);
  await bump(project, "^1.0.0", "^2.0.0");
  project.write({ "catalogs.yml": "list: [" });
  assert.deepEqual(await changed(project), [".", "packages/web"]);

  const files = { ".yarnrc.yml": "packageExtensions: {'b@*': {dependencies: {a: 'catalog:team'}}}\n" };
  const extended = await onBranch(CATALOGS, WEB, { files });
  await bump(extended, "^1.0.0", "^2.0.0");
  assert.deepEqual(await changed(extended), [".", "packages/web"]);
});

test("it holds under --cwd, and for commands that run side by side", async () => {
  const project = await applied(CATALOGS, WEB, { plugin: null });
  await ok(project.yarn(["plugin", "import", PLUGIN]));
  await ok(project.yarn("install"));
  await branched(project);
  await ok(project.yarn("up a"));
  assert.deepEqual(await changed(project, "--cwd", project.root), ["packages/web"]);
  const { stdout } = await ok(project.yarn("workspaces foreach -Ap -j 2 workspaces list --since --json"));
  assert.deepEqual(stdout.match(/(?<="location":")[^"]+/g), ["packages/web", "packages/web"]);
});

test("only --since with a changed rc needs the engine", async () => {
  const env = { CATALOGS_ENGINE: join(newFolder(), "missing") };
  const project = await onBranch(CATALOGS, WEB);
  assert.doesNotMatch((await ok(project.yarn("workspaces list --since", { env }))).stdout, /packages/);
  await bump(project, "^1.0.0", "^2.0.0");
  assert.equal((await ok(project.yarn("workspaces list", { env }))).stderr, "");
  const { stdout } = await project.refuses(() => project.yarn("workspaces list --since", { env }));
  assert.match(stdout, /only the engine can tell whom that affects/);

  const plain = await branched(new Project({}));
  assert.equal((await ok(plain.yarn("workspaces list --since", { env }))).stderr, "");
});
