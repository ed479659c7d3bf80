// Generates a monorepo: one parent group, three children that each override a tenth of it, and 25 references a
// workspace.
import { manifests } from "../e2e/support/project.mjs";

const REFERENCES = 25;
const GROUPS = ["stable", "stable/a", "stable/b", "stable/c"];

const numbered = (prefix, count) => Array.from({ length: count }, (_, n) => `${prefix}${String(n).padStart(5, "0")}`);

export function generate({ workspaces, packages }) {
  const names = numbered("pkg-", packages);
  const entries = (list, range) => list.map((name) => `    ${name}: ${range}\n`).join("");
  const children = GROUPS.slice(1).map(
    (group, child) =>
      `  ${group}:\n${entries(
        names.filter((_, n) => n % 10 === child),
        "^2.0.0",
      )}`,
  );

  const workspace = (name, index) => {
    // 7 shares no factor with the sizes, so the references are distinct and spread over all packages.
    const used = Array.from({ length: REFERENCES }, (_, n) => names[((index * REFERENCES + n) * 7) % packages]).sort();
    const references = (list) =>
      Object.fromEntries(list.map((each) => [each, `catalog:${GROUPS[index % GROUPS.length]}`]));
    return [
      name,
      {
        version: "1.0.0",
        private: true,
        dependencies: references(used.slice(0, 15)),
        devDependencies: references(used.slice(15)),
      },
    ];
  };
  return {
    files: {
      "package.json": { name: "top", private: true, packageManager: "yarn@4.18.1", workspaces: ["packages/*"] },
      "catalogs.yml": `options:\n  default: [stable]\n  validation: strict\nlist:\n  stable:\n${entries(names, "^1.0.0")}${children.join("")}`,
      ...manifests(Object.fromEntries(numbered("ws-", workspaces).map(workspace))),
    },
    registry: Object.fromEntries(names.map((name) => [name, ["1.0.0", "2.0.0"]])),
  };
}
