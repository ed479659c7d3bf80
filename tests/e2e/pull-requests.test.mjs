// Runs the scripts of the guide's workflows against a bare repository, with stand-ins for gh and glab.
import assert from "node:assert/strict";
import { chmodSync, cpSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { createLinter } from "actionlint";
import YAML from "yaml";
import { behind } from "./support/behind.mjs";
import { commit, git } from "./support/history.mjs";
import { blocksOf, WORKFLOW } from "./support/pages.mjs";
import { newFolder, Project, yarnPath } from "./support/project.mjs";
import { USUAL_YARN } from "./support/yarns.mjs";

const skip = process.platform === "win32" && "the scripts are for a POSIX shell";

const [github, gitlab] = blocksOf("docs/guides/pull-requests.md").filter(({ note }) => note === WORKFLOW);

/** Keeps the open pull requests in a file. As on a forge, a branch can have one, and only that can be edited. */
const FORGE = `#!${process.execPath}
const fs = require("fs");
const [, verb, ...words] = process.argv.slice(2);
const value = (...flags) => words[words.findIndex((word) => flags.includes(word)) + 1];
const name = verb === "create" ? value("--head", "--source-branch") : words[0];
const open = JSON.parse(fs.readFileSync(process.env.OPEN));
if ((verb === "create") === name in open) process.exit(1);
open[name] = value("--title") + "\\n\\n" + value("--body", "--description");
fs.writeFileSync(process.env.OPEN, JSON.stringify(open));`;

const FORGES = {
  GitHub: () => Object.values(YAML.parse(github.text).jobs).map(({ steps }) => steps.findLast(({ run }) => run).run),
  GitLab: () => Object.values(YAML.parse(gitlab.text)).map(({ script }) => [script].flat().join("\n")),
};

test("the GitHub workflow is valid, and only its second job can write", async () => {
  const lint = await createLinter();
  assert.deepEqual(lint(github.text, "upgrade.yml"), []);
  const { upgrade } = YAML.parse(github.text).jobs;
  assert.deepEqual([upgrade.permissions, upgrade.env], [{ contents: "read" }, undefined]);
});

for (const [forge, scriptsOf] of Object.entries(FORGES)) {
  test(`${forge}: the jobs open the pull requests, update them, delete what is obsolete, and overwrite nobody's commit`, {
    skip,
  }, async () => {
    const [upgrade, push] = scriptsOf();
    const only = ["1.0.0"];
    const advisories = {};
    const files = { ".gitignore": ".yarn\n.pnp.*\n" };
    const project = await behind({ packages: { b: only, c: only }, advisories, files });
    await git(project, "init --initial-branch=main");
    await commit(project);
    const remote = newFolder();
    await git(project, `clone --quiet --bare . ${remote}`);

    const tools = new Project({
      gh: FORGE,
      glab: FORGE,
      open: "{}",
      yarn: `#!/bin/sh\nexec '${process.execPath}' '${yarnPath(USUAL_YARN)}' "$@"\n`,
    });
    for (const name of ["gh", "glab", "yarn"]) chmodSync(tools.path(name), 0o755);
    const env = {
      PATH: tools.root + delimiter + process.env.PATH,
      OPEN: tools.path("open"),
      GITLAB_TOKEN: "token",
      CI_SERVER_FQDN: "127.0.0.1",
      CI_PROJECT_PATH: "shop",
      GIT_CONFIG_COUNT: "1",
      GIT_CONFIG_KEY_0: `url.${remote}.insteadOf`,
      GIT_CONFIG_VALUE_0: "https://oauth2:token@127.0.0.1/shop.git",
    };
    const inClone = async (script, artifacts, exitCode = 0) => {
      const cwd = newFolder();
      await git(project, `clone --quiet ${remote} ${cwd}`);
      for (const name of artifacts ? ["upgrade.log", "upgrade.bundle"] : [])
        cpSync(join(artifacts, name), join(cwd, name));
      const words = ["-eo", "pipefail", "-c", `cd '${cwd}'\n${script}`];
      const job = await new Project({}, { env: project.env }).run("bash", words, { env: { ...env, RUNNER_TEMP: cwd } });
      assert.equal(job.code, exitCode, job.stdout + job.stderr);
      return cwd;
    };
    const onRemote = (words) => git(project, `--git-dir=${remote} ${words}`);
    const open = () => JSON.parse(readFileSync(env.OPEN, "utf8"));

    await inClone(push, await inClone(upgrade));
    assert.deepEqual(open(), {
      "catalogs/major-a": await onRemote("log -1 --format=%B catalogs/major-a"),
      "catalogs/minor": await onRemote("log -1 --format=%B catalogs/minor"),
    });

    project.served.a = ["1.0.0", "1.3.0", "2.2.0"];
    const artifacts = await inClone(upgrade);
    await inClone(
      "git checkout -q catalogs/major-a; git -c user.name=a -c user.email=a@example.com commit --allow-empty -m mine; git push",
    );
    await inClone(push, artifacts, 1);
    assert.match(open()["catalogs/minor"], /^Upgrade a to 1.3.0\n\n\*\*Verified/);
    assert.equal(await onRemote("log -1 --format=%s catalogs/major-a"), "mine");

    project.served.a = only;
    await inClone(push, await inClone(upgrade));
    assert.equal(await onRemote("for-each-ref --format=%(refname:short)"), "catalogs/major-a\nmain");

    // An advisory with no fix fails the second job, once that has pushed.
    project.served.a = ["1.0.0", "1.4.0"];
    advisories.b = [{ id: 1, severity: "high", title: "Flaw", vulnerable_versions: "*" }];
    await inClone(push, await inClone(upgrade), 1);
    assert.match(open()["catalogs/minor"], /^Upgrade a to 1.4.0\n/);
  });
}
