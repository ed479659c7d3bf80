// What the engine says about catalogs.yml files, and that the JSON schema says the same.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import Ajv from "ajv";
import { parse } from "yaml";
import { BUNDLES, ok, Project, ROOT, records } from "./support/project.mjs";

const schema = JSON.parse(readFileSync(join(BUNDLES, "catalogs.schema.json"), "utf8"));
const matchesSchema = new Ajv({ allowUnionTypes: true, strictTypes: false, allowMatchingProperties: true }).compile(
  schema,
);

/** As an editor reads it: with typed scalars and merges. */
const schemaAccepts = (text) => matchesSchema(parse(text, { merge: true }));

async function problemsOf(text) {
  const project = new Project({ "catalogs.yml": text, ".yarnrc.yml": "catalog: {kept: ^1}\n" });
  const { code, stdout } = await project.catalogs("apply --json");
  const problems = records(stdout).filter((record) => record.code);
  assert.equal(code, problems.some((problem) => problem.type === "error") ? 1 : 0);
  assert.equal(project.read(".yarnrc.yml").includes("kept"), code === 1);
  return problems.map((problem) => `${problem.line}:${problem.column} ${problem.code}`).join(", ");
}

const RULE = "list: {}\nvalidation:\n  - ";

const VALID = {
  "the example": readFileSync(join(ROOT, "docs/example/catalogs.yml"), "utf8"),
  "no groups": "list: {}",
  "empty sections and groups": "options:\nvalidation:\nlist:\n  a:\n  a/b: ~\n  a/b/c: {}\n",
  "numbers as text": "options: {default: 0.73}\nlist: {0.73: {a: 1.10, 7zip: 1}}",
  "every option": `options:
  default: [stable, root]
  validation: {stable: STRICT, root: Off}
  includedWorkspaces: ["app-*", "apps/**", "@s/{a,b}"]
  ignoredWorkspaces: scripts
validation:
  - workspaces: ["*"]
    rules: {catalog_protocol_usage: Restrict}
list: {root: {}, stable: {JSONStream: "npm:b@^1", "@s/a.b": "workspace:^"}}`,
  "max in any case": "options: {default: MAX, validation: warn}\nlist: {}",
  "own keys, anchors and merges": "$schema: x\nx-base: &base {a: &v ^1, b: *v}\nlist:\n  root: {<<: *base, a: ^2}",
};

/** Wrong in shape, which a schema can see. */
const MISSHAPEN = {
  "": "1:1 no-list",
  "options: {}": "1:1 no-list",
  "list:": "1:1 no-list",
  "list: null": "1:1 no-list",
  "- a": "1:1 wrong-type",
  "list: [a]": "1:7 wrong-type",
  "list: {a: ^1}": "1:8 entry-outside-group",
  "list: {g: [a]}": "1:11 wrong-type",
  "list: {g: {a: }}": "1:12 invalid-range",
  "list: {g: {a: ' '}}": "1:15 invalid-range",
  "list: {g: {a: 'catalog:x'}}": "1:15 invalid-range",
  "list: {g: {a: [1]}}": "1:12 invalid-range",
  "list: {g: {h: {a: 1}}}": "1:12 invalid-range",
  "list: {g: {a b: 1, a@1: 1, '@s': 1, a/b: 1, .a: 1}}":
    "1:12 invalid-package-name, 1:20 invalid-package-name, 1:28 invalid-package-name, 1:37 invalid-package-name, 1:45 invalid-package-name",
  "list: {a/: {}}": "1:8 invalid-group-name",
  "list: {a//b: {}}": "1:8 invalid-group-name",
  "list: {}\noptions: warn": "2:10 wrong-type",
  "list: {}\noptions: {validation: loud}": "2:23 wrong-value",
  "list: {g: {}}\noptions: {validation: {g: [warn]}}": "2:27 wrong-value",
  "list: {}\noptions: {default: {a: b}}": "2:20 wrong-type",
  "list: {}\noptions: {ignoredWorkspaces: ['!a']}": "2:31 unsupported-pattern",
  "list: {}\noptions: {includedWorkspaces: ['app-[ab]']}": "2:32 unsupported-pattern",
  "list: {}\nvalidation: strict": "2:13 wrong-type",
  [`${RULE}strict`]: "3:5 wrong-type",
  [`${RULE}workspaces: [a]`]: "3:5 incomplete-rule",
  [`${RULE}rules: {catalog_protocol_usage: warn}`]: "3:5 incomplete-rule",
  [`${RULE}{workspaces: a, rules: {catalog_protocol_usage: off}}`]: "3:53 wrong-value",
  "imports: []": "1:1 no-list",
  "imports: expo": "1:10 wrong-type",
  "imports: [{into: a}]": "1:11 invalid-import",
  "list: {}\noption: {}": "2:1 unknown-key",
  "list: {}\noptions: {defaults: max}": "2:11 unknown-key",
};

/** Wrong in ways that take more than a schema to see. */
const INCONSISTENT = {
  "imports: [{from: ./a, file: b, into: c, only: [d]}]\nlist: {c/d: {}}": "1:18 unpinned",
  "imports: [{from: a@git:b}]": "1:18 invalid-import",
  "list: {a/b: {}}": "1:8 missing-parent",
  "list: {root/x: {}}": "1:8 missing-parent",
  "list: {g: {}}\noptions: {default: [g, h]}": "2:24 unknown-group",
  "list: {g: {}}\noptions: {validation: {h: off}}": "2:24 unknown-group",
};

for (const [name, text] of Object.entries(VALID)) {
  test(`engine and schema accept ${name}`, async () => {
    assert.equal(await problemsOf(text), "");
    assert.ok(schemaAccepts(text), JSON.stringify(matchesSchema.errors));
  });
}

for (const [text, expected] of Object.entries({ ...MISSHAPEN, ...INCONSISTENT })) {
  test(`${text in MISSHAPEN ? "engine and schema object" : "only the engine objects"} to ${JSON.stringify(text)}`, async () => {
    assert.equal(await problemsOf(text), expected);
    assert.equal(schemaAccepts(text), text in INCONSISTENT);
  });
}

test("every property of the schema has a description", () => {
  const check = (node) => {
    for (const [name, property] of Object.entries(node.properties ?? {})) assert.ok(property.description, name);
    for (const child of Object.values(node)) if (child && typeof child === "object") check(child);
  };
  check(schema);
});

async function messagesOf(text) {
  const project = new Project({ "catalogs.yml": text });
  return (await project.refuses(() => project.catalogs("apply"))).stderr;
}

test("all of a file's problems are reported in one run, each with its place and its fix", async () => {
  const text = `options:
  default: [stabel]
  validaton: strict
  ignoredWorkspaces: [@acme/*, *-e2e]
list:
  lodash: ^4
  stable:
    @types/react: ^18
    "😀": >=1
    react: *
    react: >1
  stabl/canary:
`;
  assert.equal(
    await messagesOf(text),
    `catalogs.yml:2:13: error: There is no group 'stabel'. Did you mean 'stable'?
catalogs.yml:3:3: warning: Unknown key 'validaton' is ignored. Did you mean 'validation'?
catalogs.yml:4:23: error: YAML gives '@' a special meaning at the start of unquoted text. Put it in quotes: "@acme/*".
catalogs.yml:4:32: error: YAML gives '*' a special meaning at the start of unquoted text. Put it in quotes: "*-e2e".
catalogs.yml:6:3: error: 'lodash: ^4' is an entry straight under 'list'. Move it into a group, such as 'root:'.
catalogs.yml:8:5: error: YAML gives '@' a special meaning at the start of unquoted text. Put it in quotes: "@types/react".
catalogs.yml:9:5: error: '😀' is not a valid package name. Write 'name' or "@scope/name", with the range after the colon.
catalogs.yml:9:11: error: YAML gives '>' a special meaning at the start of unquoted text. Put it in quotes: ">=1".
catalogs.yml:10:12: error: YAML gives '*' a special meaning at the start of unquoted text. Put it in quotes: "*".
catalogs.yml:11:5: error: 'react' is set twice, on lines 10 and 11. Keep one.
catalogs.yml:11:12: error: YAML gives '>' a special meaning at the start of unquoted text. Put it in quotes: ">1".
catalogs.yml:12:3: error: 'stabl/canary' inherits from 'stabl', which does not exist. Did you mean 'stable'?
`,
  );
});

for (const [text, message] of Object.entries({
  "list:\n  root:\n\ta: ^1\n":
    "3:1: error: This line is indented with a tab, which YAML forbids. Indent it with spaces.",
  "list:\n  root:\n<<<<<<< HEAD\n    a: ^1\n=======\n    a: ^2\n>>>>>>> main\n":
    "3:1: error: This is a merge conflict marker. Keep one side of the conflict and delete the marker lines. " +
    "For the catalogs, run 'node .yarn/plugins/@yarnpkg/plugin-catalogs.cjs merge'.",
  "list:\n  root:\n    a: >1\n": `3:8: error: YAML gives '>' a special meaning at the start of unquoted text. Put it in quotes: ">1".`,
  "list:\n  root:\n    a:\u00a0^1\n    b: ^1\n":
    "3:7: error: This is a no-break space, as text copied from a web page often has. Retype it as an ordinary space.",
  "list:\n  root:\n    a:\u00a0^1\n":
    "3:7: error: This is a no-break space, as text copied from a web page often has. Retype it as an ordinary space.",
  "```yaml\nlist: {}\n": "1:1: error: This is a Markdown code fence, not YAML. Delete the line.",
  "list: {}\n---\nlist: {}\n":
    "2:1: error: A second YAML document starts here, but the file can hold only one. Remove the '---' or '...' line.",
  "list: {root: {a: ^1}}\n\0more":
    "2:1: error: The file has a NUL character: it is cut off, binary, or UTF-16 without a byte order mark. Save it as UTF-8.",
  'list: {root: {"\\e[2J": ^1}}': `1:15: error: '\\x1B[2J' is not a valid package name. Write 'name' or "@scope/name", with the range after the colon.`,
})) {
  test(`explains ${JSON.stringify(text)}`, async () =>
    assert.equal(await messagesOf(text), `catalogs.yml:${message}\n`));
}

test("a warning alone does not stop apply", async () => {
  const project = new Project({ "catalogs.yml": "lists: {}\nlist: {root: {a: ^1}}" });
  assert.equal(
    (await ok(project.catalogs("apply"))).stderr,
    "catalogs.yml:1:1: warning: Unknown key 'lists' is ignored. Did you mean 'list'?\n",
  );
  assert.match(project.read(".yarnrc.yml"), /a: \^1/);
});
