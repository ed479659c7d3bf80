// Files as editors and systems save them give the same result as clean ones, and stay in their form.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { json, ok, Project } from "./support/project.mjs";

const yaml = (...lines) => `# café\n${lines.join("\n")}\n`;
const manifest = (range) => json({ name: "web", description: "café", dependencies: { a: range } });
const MANIFEST = "packages/web/package.json";

/** Each file before and after `migrate a`. */
const FILES = {
  "catalogs.yml": [
    yaml("list:", "  root:", "    b: ^1", "    c: ^1"),
    yaml("list:", "  root:", "    a: ^1", "    b: ^1", "    c: ^1"),
  ],
  ".yarnrc.yml": [yaml("catalog:", "  b: ^1", "  c: ^1"), yaml("catalog:", "  a: ^1", "  b: ^1", "  c: ^1")],
  [MANIFEST]: [manifest("^1"), manifest("catalog:")],
};

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
const FORMS = {
  "a BOM": (text) => `\uFEFF${text}`,
  "UTF-16LE": utf16,
  "UTF-16BE": (text) => utf16(text).swap16(),
  "a legacy code page": (text) => Buffer.from(text.replace("café", "\x93café\x94\x85"), "latin1"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "CR alone": (text) => text.replaceAll("\n", "\r"),
  "mixed line ends": (text) => text.replace(/([ab]: \^1|\{)\n/g, "$1\r\n"),
  "no final newline": (text) => text.trimEnd(),
  "trailing spaces": (text) => text.replace(/(?<!a: \^1)\n/g, " \t \n"),
  "tabs or document markers": (text) => (text[0] === "{" ? text.replaceAll("  ", "\t") : `---\n${text}...\n`),
};

const clean = () => new Project(Object.fromEntries(Object.entries(FILES).map(([name, [before]]) => [name, before])));
const expected = await ok(clean().catalogs("migrate a"));

for (const [form, save] of Object.entries(FORMS)) {
  for (const [name, [before, after]] of Object.entries(FILES)) {
    test(`${name} with ${form}`, async () => {
      const project = clean();
      project.write({ [name]: save(before) });
      if (form.startsWith("UTF-16") && name !== "catalogs.yml") {
        assert.equal((await project.yarn("workspaces list")).code, 1);
        const { stderr } = await project.refuses(() => project.catalogs("migrate a"));
        assert.equal(
          stderr,
          `${name}:1:1: error: The file is saved as UTF-16, which Yarn cannot read. Save it as UTF-8.\n`,
        );
        return;
      }
      if (form === "a legacy code page" && name !== MANIFEST) {
        await ok(project.catalogs("list"));
        const { stderr } = await project.refuses(() => project.catalogs("migrate a"));
        assert.match(stderr, new RegExp(`^${name}:1:3: error: This character is not UTF-8 .* save it as UTF-8`));
        return;
      }
      assert.deepEqual(await project.catalogs("migrate a"), expected);
      assert.deepEqual(readFileSync(project.path(name)), Buffer.from(save(after)));
      if (name === ".yarnrc.yml")
        assert.deepEqual(JSON.parse((await ok(project.yarn("config get catalog --json"))).stdout), {
          a: "^1",
          b: "^1",
          c: "^1",
        });
    });
  }
}

test("a legacy byte in a range is refused, not guessed at", async () => {
  const project = new Project({ "catalogs.yml": Buffer.from("list: {root: {a: 'link:café'}}", "latin1") });
  assert.match(
    (await project.refuses(() => project.catalogs("apply"))).stderr,
    /^catalogs.yml:1:18: error: The range of 'a', 'link:caf\uFFFD', has .* a byte that is not UTF-8/,
  );
});
