// The engine's questions that need nothing but the project.
import type { Project } from "@yarnpkg/core";
import type { Answers, Question } from "../protocol/types";
import { askAdvisories } from "./advisories";
import { lookUpDetails } from "./details";
import { describeGraph } from "./graph";
import { installPaths, lockfileFor } from "./lockfile";
import { describeLocked } from "./locks";
import { describeProject } from "./memory";
import { pluginUses } from "./otherPlugins";
import { lookUp } from "./registry";
import { fetchFile } from "./sources";

export type Showing = <T>(activity: string, work: Promise<T>) => Promise<T>;

/** @param showing Tells the user of work that may take a while. */
export async function answerFrom(
  project: Project,
  question: Question,
  showing: Showing = (_, work) => work,
): Promise<Answers[keyof Answers]> {
  const { graph, advisories, locked, versions, details, fetch, lockfile } = question;
  // If a plugin fails, the engine says that it cannot know its uses.
  if (question.pluginUses) return { uses: await pluginUses(project).catch(() => undefined) };
  if (graph) return showing("Following the dependencies", describeGraph(project, graph));
  if (advisories) return showing("Asking for advisories", askAdvisories(project.configuration, advisories));
  if (versions) return { packages: await showing("Looking up versions", lookUp(project, versions)) };
  if (details) return { details: await showing("Looking up details", lookUpDetails(project.configuration, details)) };
  if (fetch) return showing("Fetching a source", fetchFile(project, fetch));
  if (lockfile) return showing("Fetching the new packages", lockfileFor(project, lockfile));
  if (question.installPaths) return installPaths(project);
  return locked ? describeLocked(project, locked) : describeProject(project);
}
