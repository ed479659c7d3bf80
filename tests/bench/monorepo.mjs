// Generates a monorepo: one parent group, three children that each override a tenth of it, and an imported group that
// is a tenth as large. A workspace has 25 references to the first four and one to the last. Every option is in use.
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
  prune: auto
  peerReferences: true
  ignoredWorkspaces: [ws-00002]
  placement:
    stable/a: ["@types/*"]
imports:
  - from: ./platform.yml
    into: platform
validation:
  - workspaces: ["packages/ws-0001*"]
    rules:
      catalog_protocol_usage: strict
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

export const numbered = (prefix, count) =>
  Array.from({ length: count }, (_, n) => `${prefix}${String(n).padStart(5, "0")}`);

const platformOf = (packages) => numbered("@platform/lib-", packages / 10);
const entries = (names, range) =>
  names.map((name) => `    ${name[0] === "@" ? `"${name}"` : name}: ${range}\n`).join("");

/** One in each hundred packages. Its members end in the same digit, so a child overrides all of them or none. */
function familiesOf(names) {
  const starts = [...names.keys()].filter((n) => n % 100 === 1);
  return starts.map((n) => `  - [${names[n]}, ${names[n + 10]}, ${names[n + 20]}]\n`).join("");
}

function catalogsOf(names) {
  const children = GROUPS.slice(1).map((group, child) => {
    const overridden = names.filter((_, n) => n % 10 === child);
    return `  ${group}:\n${entries(overridden, "^2.0.0")}`;
  });
  return `${POLICY}together:\n${familiesOf(names)}list:\n  stable:\n${entries(names, "^1.0.0")}${children.join("")}`;
}

const sourceOf = (platform) => `together:\n  - ["@platform/lib-0000?"]\nlist:\n  root:\n${entries(platform, "^1.0.0")}`;

function workspaceAt(index, names, platform) {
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
    dependencies: { [platform[index % platform.length]]: "catalog:platform", ...references(used.slice(0, 15)) },
    devDependencies: references(used.slice(15)),
  };
}

export function filesOf({ workspaces, packages }) {
  const names = numbered("pkg-", packages);
  const platform = platformOf(packages);
  const listed = numbered("ws-", workspaces).map((name, index) => [name, workspaceAt(index, names, platform)]);
  return {
    "package.json": {
      name: "top",
      private: true,
      packageManager: "yarn@4.18.1",
      workspaces: ["packages/*"],
      devDependencies: { "pkg-00000": "1.0.0" },
    },
    "catalogs.yml": catalogsOf(names),
    "platform.yml": sourceOf(platform),
    ...manifests(Object.fromEntries(listed)),
  };
}

/** What a registry needs to serve it. */
export const packagesOf = ({ packages }) =>
  Object.fromEntries(
    [...numbered("pkg-", packages), ...platformOf(packages)].map((name) => [name, ["1.0.0", "2.0.0"]]),
  );

export async function monorepo(size) {
  const project = new Project(filesOf(size));
  await ok(project.catalogs("import"));
  return project;
}
