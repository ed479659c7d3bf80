// The npm package, made from the committed bundles/ and used as someone without .NET would.
import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { environment, execute, newFolder, ok, Project, ROOT } from "./support/project.mjs";

const skip =
  process.platform === "win32" ||
  !existsSync(
    join(ROOT, `bundles/@yarnpkg/plugin-catalogs/${process.platform.replace("darwin", "osx")}-${process.arch}.br`),
  );

function machineWithoutDotnet() {
  const bin = newFolder();
  for (const tool of ["node", "npm", "npx", "git", "sh", "sed", "basename", "uname"]) {
    const paths = process.env.PATH.split(delimiter).map((folder) => join(folder, tool));
    symlinkSync(paths.find(existsSync), join(bin, tool));
  }
  return {
    ...environment(newFolder()),
    // The committed engines are not the ones under test.
    CATALOGS_ENGINE: "",
    PATH: bin,
    npm_config_offline: "true",
    npm_config_audit: "false",
    npm_config_update_notifier: "false",
  };
}

const SOURCES = {
  async tarball(env) {
    const folder = newFolder();
    await ok(execute("npm", ["pack", "--pack-destination", folder], { cwd: ROOT, env }));
    return join(folder, readdirSync(folder)[0]);
  },
  async "git URL"(env) {
    const cwd = newFolder();
    for (const name of ["package.json", "package-lock.json", "bundles"])
      cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
    for (const words of ["init", "add .", "-c user.name=test -c user.email=test@example.com commit -m test"])
      await ok(execute("git", words.split(" "), { cwd, env }));
    return `git+${pathToFileURL(cwd)}`;
  },
};

for (const [name, make] of Object.entries(SOURCES)) {
  test(`installed from a ${name}, npx and the plugin both do the main job`, { skip }, async () => {
    const env = machineWithoutDotnet();
    const tools = new Project({ "package.json": {}, "yarn.lock": null }, { plugin: null, env });
    await ok(tools.run("npm", ["install", await make(env)]));
    const bundles = tools.path("node_modules/yarn-plugin-catalogs/bundles");
    assert.ok(existsSync(join(bundles, "catalogs.schema.json")));

    for (const way of ["npx", "plugin"]) {
      const project = new Project({}, { plugin: null, env });
      cpSync(join(ROOT, "docs/example"), project.root, { recursive: true });
      if (way === "npx") {
        assert.equal((await tools.run("npx", ["catalogs", "apply", "--check", "--cwd", project.root])).code, 1);
        await ok(tools.run("npx", ["catalogs", "apply", "--cwd", project.root]));
      } else {
        await ok(project.yarn(["plugin", "import", join(bundles, "@yarnpkg/plugin-catalogs.js")]));
        await ok(project.yarn("catalogs apply"));
      }
      await ok(project.yarn("install"));
      assert.deepEqual(project.resolutions(), [
        "@types/react@npm:18.2.0",
        "lodash@npm:4.17.21",
        "react@npm:18.0.0",
        "react@npm:18.2.0",
      ]);
    }
  });
}
