// Gets one file out of a package through Yarn's resolver and fetcher, so that its registries and tokens hold.
import { Cache, type Locator, type Project, ThrowReport } from "@yarnpkg/core";
import { type PortablePath, ppath, xfs } from "@yarnpkg/fslib";
import { NpmSemverResolver } from "@yarnpkg/plugin-npm";
import { reasonOf } from "../engine/errors";
import { descriptorOf } from "../project/entries";
import type { FetchAnswer, FetchQuestion } from "../protocol/types";

export const fetchFile = (project: Project, question: FetchQuestion): Promise<FetchAnswer> =>
  xfs.mktempPromise((folder) => read(project, question, folder)).catch((error) => ({ failure: reasonOf(error) }));

async function read(project: Project, question: FetchQuestion, folder: PortablePath): Promise<FetchAnswer> {
  const { configuration } = project;
  const report = new ThrowReport();
  // Yarn's whole chain of resolvers would take a workspace of the same name.
  const resolver = new NpmSemverResolver();
  const descriptor = descriptorOf(question.name, `npm:${question.version}`);
  const [locator] = await resolver.getCandidates(descriptor, {}, { project, resolver, report });

  // The mirror is the project's cache by default, and its copy would hide a version that was published again.
  const cache = new Cache(folder, { configuration, immutable: false });
  Object.defineProperty(cache, "mirrorCwd", { value: null });
  const fetcher = configuration.makeFetcher();
  const options = { project, fetcher, cache, checksums: new Map(), report };
  const { packageFs, prefixPath, releaseFs } = await fetcher.fetch(locator as Locator, options);
  try {
    for (const file of question.files) {
      const path = ppath.join(prefixPath, file as PortablePath);
      const stats = packageFs.existsSync(path) ? packageFs.statSync(path) : undefined;
      if (!stats?.isFile()) continue;
      const content = stats.size > question.mostBytes ? undefined : packageFs.readFileSync(path).toString("base64");
      return { file, size: stats.size, content };
    }
    return {};
  } finally {
    releaseFs?.();
  }
}
