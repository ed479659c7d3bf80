// The peer ranges of a resolved project, as Yarn has judged them for its warnings.
import { type Locator, type Project, semverUtils, structUtils } from "@yarnpkg/core";
import { nameOf } from "../project/entries";
import type { GraphPeer } from "../protocol/types";

/** @param indexOf A package's place in the graph. */
export function describePeers(project: Project, indexOf: (locator: Locator) => number | undefined): GraphPeer[] {
  const warned = new Set(project.peerWarnings.map(({ hash }) => hash));
  const peers = new Map<string, GraphPeer>();
  for (const node of project.peerRequirementNodes.values()) {
    const subject = indexOf(node.subject);
    const isOfWorkspace = project.tryWorkspaceByLocator(node.subject) !== null;
    if (!node.root || subject === undefined || !(isOfWorkspace || warned.has(node.hash))) continue;

    const locatorHash = project.storedResolutions.get(node.provided.descriptorHash);
    const provided = locatorHash && project.storedPackages.get(locatorHash);
    for (const [descriptorHash, top] of node.requests) {
      const root = nameOf(project.storedDescriptors.get(descriptorHash) ?? top.requester);
      for (const request of structUtils.allPeerRequests(top)) {
        const { range } = request.descriptor;
        const fits = provided ? admits(project, range, provided) : request.meta?.optional === true;
        const [isMet, requester] = [fits || !warned.has(node.hash), indexOf(request.requester)];
        if (requester === undefined || (isMet && !(isOfWorkspace && provided && range !== "*"))) continue;
        const name = nameOf(node.ident);
        peers.set(`${subject} ${root} ${requester} ${name}`, { subject, root, requester, name, range, isMet });
      }
    }
  }
  return [...peers.values()];
}

function admits(project: Project, range: string, provided: Locator & { version: string | null }): boolean {
  if (range.startsWith("workspace:") && !project.tryWorkspaceByLocator(provided)) return false;
  return semverUtils.satisfiesWithPrereleases(
    provided.version ?? "0.0.0",
    range.replace(/^workspace:([~^]$)?/, "") || "*",
  );
}
