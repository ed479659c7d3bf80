import { type Project, ThrowReport } from "@yarnpkg/core";

/** What each call to Yarn's resolvers takes, outside an install. */
export const resolveOptionsFor = (project: Project) => ({
  project,
  resolver: project.configuration.makeResolver(),
  report: new ThrowReport(),
});

/** The workspaces as packages, where a walk of the dependencies starts. */
export const resolveWorkspaces = (options: ReturnType<typeof resolveOptionsFor>) =>
  Promise.all(options.project.workspaces.map((each) => options.resolver.resolve(each.anchoredLocator, options)));
