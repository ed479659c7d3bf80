// The lockfile that an install of some edits would write, and the other files that it would.
import { Cache, InstallMode, type Project, ThrowReport } from "@yarnpkg/core";
import { Filename, normalizeLineEndings, ppath, xfs } from "@yarnpkg/fslib";
import { reasonOf } from "../engine/errors";
import { stage } from "../project/manifests";
import type { InstallPathsAnswer, LockfileAnswer, LockfileQuestion } from "../protocol/types";
import { describeLocked, lock } from "./locks";
import { Refusal } from "./refusal";
import { startTrial } from "./snapshot";

export function requireCurrentLockfile(project: Project): void {
  if (project.lockfileNeedsRefresh)
    throw Refusal.saying("An older Yarn wrote the lockfile. Run 'yarn install' to migrate it, then run this again.");
}

/** The new packages are fetched, for their checksums. */
export async function lockfileFor(project: Project, { staging, locks }: LockfileQuestion): Promise<LockfileAnswer> {
  requireCurrentLockfile(project);
  startTrial(project);
  stage(project, staging);
  const options = { cache: await Cache.find(project.configuration), report: new ThrowReport() };
  try {
    await Promise.all(locks.map((each) => lock(project, each)));
    await project.resolveEverything(options);
    await project.fetchEverything({ ...options, mode: InstallMode.UpdateLockfile, persistProject: false });
  } catch (error) {
    return { failure: reasonOf(error), isOutage: isOutage(error as NetworkError) };
  }
  const current = await xfs.readFilePromise(ppath.join(project.cwd, Filename.lockfile), "utf8").catch(() => "");
  return { text: normalizeLineEndings(current, project.generateLockfile()), locked: describeLocked(project) };
}

type NetworkError = Error & { code?: string; originalError?: { response?: { statusCode: number } } };

/** An archive that its registry does not have, or will not give, is the version's own fault. A full disk is not. */
function isOutage({ code, originalError }: NetworkError): boolean {
  const status = originalError?.response?.statusCode;
  return status === undefined ? /^E[A-Z_]+$/.test(code ?? "") : ![403, 404, 410].includes(status);
}

export function installPaths({ configuration, cwd }: Project): InstallPathsAnswer {
  const cache = ppath.contains(cwd, configuration.get("cacheFolder"));
  return { paths: [Filename.pnpCjs, Filename.pnpData, Filename.pnpEsmLoader, ...(cache ? [cache] : [])] };
}
