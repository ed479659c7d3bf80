// import and export under real Yarn, and on the published engine
import assert from "node:assert/strict";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { editing } from "./support/editor.mjs";
import { branched } from "./support/history.mjs";
import { applied, manifests, newFolder, ok, Project, records, SUPPORTED } from "./support/project.mjs";
import { PACKAGES, startRegistry, tarballOf } from "./support/registry.mjs";

const SOURCE = "@acme/versions";
const WEB = "packages/web/package.json";
const USERS = { web: { dependencies: { a: "catalog:" } }, api: { dependencies: { b: "catalog:" } } };
const listing = (a) => `list:\n  root:\n    a: ${a}\n    b: 1.0.0\n`;

/** A registry of its own, to which versions of the source can be added, and the settings that lead to it. */
async function publisher(t) {
  const source = { versions: [], archives: {}, dependencies: { unfetchable: "1.0.0" } };
  const registry = await startRegistry({ ...PACKAGES, [SOURCE]: source });
  t.after(registry.close);
  const serve = (version, archive) => {
    source.versions = [...new Set([...source.versions, version])];
    source.archives[version] = archive;
  };
  const offer = (version, text) =>
    serve(version, tarballOf({ "package.json": JSON.stringify({ name: SOURCE, version }), "catalogs.yml": text }));
  return { registry, serve, offer, env: { YARN_NPM_REGISTRY_SERVER: registry.url, YARN_GLOBAL_FOLDER: newFolder() } };
}

function assertSourceIsGone(project) {
  const caches = [project.path(".yarn/cache"), join(project.env.YARN_GLOBAL_FOLDER, "cache")].filter(existsSync);
  const archives = caches.flatMap((folder) => readdirSync(folder)).join(" ");
  assert.match(archives, /a-npm-/);
  assert.doesNotMatch(archives + project.read("yarn.lock"), /acme/);
}

for (const yarn of SUPPORTED) {
  test(`Yarn ${yarn}: one project publishes its versions, and another follows them`, async (t) => {
    const { registry, serve, offer, env } = await publisher(t);

    const own = `${listing("^1.0.0")}    x: portal:../x\n`;
    const platform = await applied(own, { versions: { name: SOURCE, version: "1.0.0" } }, { yarn, env });
    const printed = await ok(platform.yarn("catalogs export"));
    assert.match(printed.stderr, /x in 'root' is left out/);
    await ok(platform.yarn("catalogs export --out=catalogs.yml", { cwd: "packages/versions" }));
    assert.equal(platform.read("packages/versions/catalogs.yml"), printed.stdout);
    await ok(platform.yarn("install"));
    await ok(platform.yarn("npm publish", { cwd: "packages/versions", env: { YARN_NPM_AUTH_TOKEN: "test" } }));
    serve("1.0.0", registry.uploads[0]);

    const project = await applied("list: {}\n", USERS, { yarn, env: { ...env, YARN_ENABLE_GLOBAL_CACHE: "0" } });
    await ok(project.yarn(`catalogs import ${SOURCE}`));
    assert.equal(project.read("catalogs.yml"), `imports:\n  - from: "${SOURCE}@^1.0.0"\n\nlist: {}\n`);
    assert.deepEqual(project.resolutions(), ["a@npm:1.2.0", "b@npm:1.0.0"]);

    await branched(project);
    offer("1.1.0", listing("^2.0.0"));
    await ok(project.yarn("catalogs import --check", { env: { YARN_NPM_MINIMAL_AGE_GATE: "60" } }));
    await project.refuses(() => project.yarn("catalogs import --check"));
    const moved = await ok(project.yarn("catalogs import --json --mode=update-lockfile"));
    const [pin, change] = records(moved.stdout);
    assert.deepEqual([pin.from, pin.to, change.package, change.to], ["1.0.0", "1.1.0", "a", "^2.0.0"]);
    assert.deepEqual(project.resolutions(), ["a@npm:2.1.0", "b@npm:1.0.0"]);
    const since = await ok(project.yarn("workspaces list --since --json"));
    assert.deepEqual(records(since.stdout), [{ location: "packages/web", name: "web" }]);
    assertSourceIsGone(project);

    offer("1.1.0", listing("^1.0.1"));
    assert.match((await project.refuses(() => project.yarn("catalogs import"))).stdout, /is not what was pinned/);
    offer("1.2.0", listing("^9.0.0"));
    assert.match((await project.refuses(() => project.yarn("catalogs import"))).stdout, /No candidates found/);

    registry.close();
    assert.match((await project.refuses(() => project.yarn("catalogs import"))).stdout, /Cannot get the source/);
    await project.assertSettled();
  });
}

test("under sync: auto an install pins what is missing, and a clean install is not trusted past the lock", async (t) => {
  const { offer, env } = await publisher(t);
  offer("1.0.0", listing("^1.0.0"));
  const catalogs = `options:\n  sync: auto\nimports:\n  - from: "${SOURCE}@^1"\n`;
  const project = new Project({ "catalogs.yml": catalogs, ...manifests(USERS) }, { env });
  const refused = await project.refuses(() => project.yarn("install --immutable"));
  assert.match(refused.stdout, /catalogs.lock is missing.*yarn catalogs import/);
  assert.match((await ok(project.yarn("install"))).stdout, /pinned at 1\.0\.0/);
  assert.deepEqual(project.resolutions(), ["a@npm:1.2.0", "b@npm:1.0.0"]);
  assertSourceIsGone(project);

  // Another `into` needs the file again, but no other version.
  offer("1.1.0", listing("^2.0.0"));
  project.write({ "catalogs.yml": `${catalogs}  - from: "${SOURCE}@^1"\n    into: acme\n` });
  await ok(project.yarn("add c --catalog"));
  assert.doesNotMatch(project.read("catalogs.lock"), /1\.1\.0/);
  assert.ok(project.read("catalogs.yml").endsWith("into: acme\nlist:\n  root:\n    c: ^2.1.0\n"));
  const forced = await ok(project.yarn("add b@^2.0.0 --catalog --force"));
  assert.match(forced.stderr, /b is imported from @acme\/versions@1\.0\.0/);

  await project.assertSettled();
  await project.assertSettled();
  project.edit("catalogs.lock", "a: ^1.0.0", "a: exec:./x.js");
  assert.match((await project.refuses(() => project.yarn("install"))).stdout, /gives a the range exec:/);
});

test("the standalone command imports a path, and the editor needs only the lock", async (t) => {
  const project = await applied("list: {}\n", USERS, { files: { "shared/catalogs.yml": listing("^1.0.0") } });
  const { stdout } = await ok(project.catalogs("import ./shared/catalogs.yml --only=a --only=b"));
  assert.match(stdout, /Run 'yarn install'/);
  await ok(project.yarn("catalogs import --check"));
  rmSync(project.path("shared"), { recursive: true });
  assert.match((await ok(project.catalogs("export"))).stdout, /\nlist:\n {2}root:\n {4}a: \^1\.0\.0\n/);
  await ok(project.catalogs("export --out=dist/catalogs.yml"));
  assert.ok(project.read("dist/catalogs.yml").endsWith(listing("^1.0.0")));

  await ok(project.catalogs("set b@1.0.1"));
  const editor = await editing(t, project);
  await editor.open("catalogs.yml");
  assert.deepEqual(await editor.findings(), []);
  assert.deepEqual(await editor.hints("catalogs.yml"), ["b: 1.0.1 «1 use, overrides 1.0.0 of ./shared/catalogs.yml»"]);
  assert.equal(
    (await editor.ask("hover", WEB, "cata|log")).contents.value,
    "`a`: `^1.0.0`\n\nImported into `root` from `./shared/catalogs.yml`.",
  );
  assert.equal(editor.shown(await editor.ask("definition", WEB, "cata|log")), "catalogs.lock:9 a");
  const keys = await editor.ask("completion", "catalogs.yml", "on|ly");
  assert.ok(keys.some((item) => item.label === "into"));
});
