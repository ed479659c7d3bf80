import { type Configuration, semverUtils, YarnVersion } from "@yarnpkg/core";
import { type PortablePath, ppath, xfs } from "@yarnpkg/fslib";
import { catalogsOf } from "./entries";

export const hasNativeCatalogs = YarnVersion === null || semverUtils.satisfiesWithPrereleases(YarnVersion, ">=4.10.0");

const NEEDED = "Catalogs need Yarn 4.10 or newer";
export const YARN_TOO_OLD = `${NEEDED}, and this is Yarn ${YarnVersion}. Run 'yarn set version stable'.`;

export function hasCatalogsFile({ projectCwd }: Configuration): boolean {
  const names = ["catalogs.yml", "catalogs.yaml"] as PortablePath[];
  return projectCwd !== null && names.some((name) => xfs.existsSync(ppath.join(projectCwd, name)));
}

export function usesCatalogs(configuration: Configuration): boolean {
  if (!hasNativeCatalogs) return false;
  const { root, named } = catalogsOf(configuration);
  return root.size > 0 || named.size > 0 || hasCatalogsFile(configuration);
}
