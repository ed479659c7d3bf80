// The language server on files that are reached through symbolic links.
import assert from "node:assert/strict";
import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { editing } from "./support/editor.mjs";
import { applied, newFolder, Project } from "./support/project.mjs";

const LIST = "list:\n  root:\n    a: ^1.0.0\n";
const WEB = "real/packages/web/package.json";

/** A folder with the project in `real`. Each of `moved` goes elsewhere and leaves a link. */
async function linked({ links = {}, moved = {} }) {
  const around = new Project({}, { root: newFolder() });
  for (const name of ["package.json", "yarn.lock"]) rmSync(around.path(name));
  await applied(LIST, { web: { dependencies: { a: "catalog:" } } }, { root: around.path("real") });
  mkdirSync(around.path("away"));
  for (const [from, to] of Object.entries(moved)) renameSync(around.path(from), around.path(to));
  for (const [link, target] of Object.entries({ ...links, ...moved }))
    symlinkSync(around.path(target), around.path(link));
  return around;
}

for (const [what, layout, folder, manifest, source] of [
  ["a project", { links: { link: "real" } }, "link", WEB, "link/catalogs.yml"],
  [
    "a project, from its real folder,",
    { links: { link: "real" } },
    "real",
    "link/packages/web/package.json",
    "real/catalogs.yml",
  ],
  [
    "a workspace outside the project",
    { moved: { "real/packages/web": "away/web" } },
    "real",
    "away/web/package.json",
    "real/catalogs.yml",
  ],
  ["a link to a workspace", { links: { link: "real/packages/web" } }, "link", "link/package.json", "real/catalogs.yml"],
  ["catalogs.yml", { moved: { "real/catalogs.yml": "away/versions.yml" } }, "real", WEB, "away/versions.yml"],
]) {
  test(`${what} is the same by a link as by its real path`, async (t) => {
    const editor = await editing(t, await linked(layout), { folders: [folder] });
    await editor.type(source, "^1.0.0", "^2.0.0");
    await editor.open(manifest);
    assert.deepEqual(await editor.hints(manifest), ['"a": "catalog:" «^2.0.0»']);
    assert.equal(editor.shown(await editor.ask("definition", manifest, '"a|"')), `${source}:3 a`);

    await editor.type(manifest, "catalog:", "catalog:x");
    assert.deepEqual(
      await editor.findings(),
      [
        `${source}:1 list out-of-date`,
        `${source}:3 a unused-entry`,
        `${manifest}:4 "catalog:x" broken-reference`,
      ].sort(),
    );
    await editor.pick(manifest, '"a|"', 'Change to "catalog:"');
    assert.match(editor.text(manifest), /"catalog:"/);
  });
}

test("closed files are named by the editor's folder, and a file may be open under both paths", async (t) => {
  const around = await linked({ links: { link: "real" } });
  around.edit(WEB, "catalog:", "^1.0.0");
  const editor = await editing(t, around, { folders: ["link"] });
  const other = "link/packages/web/package.json";
  assert.deepEqual(await editor.findings(), [`${other}:4 "^1.0.0" should-use-catalog`]);

  for (const name of [WEB, other]) await editor.open(name);
  assert.deepEqual(await editor.pick(WEB, '"a|"', 'Use "catalog:"'), [`${WEB}: ^1.0.0 → catalog:`]);
  assert.deepEqual([await editor.findings(), await editor.hints(other)], [[], []]);
  await editor.close(WEB);
  assert.deepEqual(await editor.findings(), [`${other}:4 "^1.0.0" should-use-catalog`]);
});

test("a change behind a link is noticed, although no watcher reports it", async (t) => {
  const around = await linked({ moved: { "real/packages/web": "away/web" } });
  const editor = await editing(t, around, { folders: ["real"] });
  assert.deepEqual(await editor.findings(), []);
  around.edit("away/web/package.json", "catalog:", "catalog:x");
  assert.deepEqual(await editor.findings(), [`${WEB}:4 "catalog:x" broken-reference`]);

  around.write({ "away/other/package.json": { name: "other" } });
  rmSync(around.path("real/packages/web"));
  symlinkSync(around.path("away/other"), around.path("real/packages/web"));
  assert.deepEqual(await editor.findings(), []);
  await editor.open("away/other/package.json", '{"dependencies": {"a": "catalog:"}}');
  assert.equal((await editor.hints("away/other/package.json")).length, 1);
});
