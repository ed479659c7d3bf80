// Generates a monorepo: one parent group, three children that each override a tenth of it, 25 references a workspace,
// and every option in use.
import { manifests, ok, Project } from "../e2e/support/project.mjs";

export const SIZES = { usual: { workspaces: 100, packages: 300 }, large: { workspaces: 1000, packages: 3000 } };

const REFERENCES = 25;
const GROUPS = ["stable", "stable/a", "stable/b", "stable/c"];

/** The root manifest has a literal for this exception to cover. */
const POLICY = `options:
  default: [stable]
  validation: strict
  sync: auto
  require: all
  peerReferences: true
  placement:
    stable/a: ["@types/*"]
exceptions:
  - packages: [pkg-00000]
    workspaces: [top]
    reason: held back
updates:
  - groups: [stable/c]
    allow: none
  - packages: ["pkg-001*"]
    allow: minor
`;

const numbered = (prefix, count) => Array.from({ length: count }, (_, n) => `${prefix}${String(n).padStart(5, "0")}`);

function catalogsOf(names) {
  const entries = (list, range) => list.map((name) => `    ${name}: ${range}\n`).join("");
  const children = GROUPS.slice(1).map((group, child) => {
    const overridden = names.filter((_, n) => n % 10 === child);
    return `  ${group}:\n${entries(overridden, "^2.0.0")}`;
  });
  return `${POLICY}list:\n  stable:\n${entries(names, "^1.0.0")}${children.join("")}`;
}

function workspaceAt(index, names) {
  // 7 shares no factor with the sizes, so the references are distinct and spread over all packages.
  const used = Array.from(
    { length: REFERENCES },
    (_, n) => names[((index * REFERENCES + n) * 7) % names.length],
  ).sort();
  const references = (list) =>
    Object.fromEntries(list.map((each) => [each, `catalog:${GROUPS[index % GROUPS.length]}`]));
  return {
    version: "1.0.0",
    private: true,
    dependencies: references(used.slice(0, 15)),
    devDependencies: references(used.slice(15)),
  };
}

export function filesOf({ workspaces, packages }) {
  const names = numbered("pkg-", packages);
  const listed = numbered("ws-", workspaces).map((name, index) => [name, workspaceAt(index, names)]);
  return {
    "package.json": {
      name: "top",
      private: true,
      packageManager: "yarn@4.18.1",
      workspaces: ["packages/*"],
      devDependencies: { "pkg-00000": "1.0.0" },
    },
    "catalogs.yml": catalogsOf(names),
    ...manifests(Object.fromEntries(listed)),
  };
}

/** What a registry needs to serve it. */
export const packagesOf = ({ packages }) =>
  Object.fromEntries(numbered("pkg-", packages).map((name) => [name, ["1.0.0", "2.0.0"]]));

export async function monorepo(size) {
  const project = new Project(filesOf(size));
  await ok(project.catalogs("apply"));
  return project;
}
