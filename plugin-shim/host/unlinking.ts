// Yarn takes a range from the registry as soon as the workspace of that name no longer fits it, and says nothing. The
// engine is asked only about references that the lockfile has no registry package for, so never on a warm install.
import { type Package, type Project, structUtils } from "@yarnpkg/core";
import { Engine } from "../engine/engine";
import { EngineError } from "../engine/errors";
import { catalogsOf, descriptorOf, entryOf, isReference, nameOf, PROTOCOL, withoutPrefix } from "../project/entries";
import type { Line, RegistryReference, Response } from "../protocol/types";
import { printable } from "../terminal/printing";

/** An error among them is to stop Yarn before it resolves anything. */
export async function unlinkProblems(project: Project): Promise<Line[]> {
  const references = registryReferences(project);
  if (references.length === 0) return [];
  let engine: Engine | undefined;
  try {
    engine = await Engine.start(project.configuration, process.stderr);
    const { isRefused, lines } = (await engine.call({ operation: "unlinked", references })) as Response;
    return isRefused ? references.flatMap(judgeAlone) : lines;
  } catch (error) {
    if (!(error instanceof EngineError)) throw error;
    return references.flatMap(judgeAlone);
  } finally {
    await engine?.close();
  }
}

/** The engine's rule, for when there is no engine, or it cannot read the catalogs. */
function judgeAlone({ package: name, range, linked, asked, hasCopy }: RegistryReference): Line[] {
  const [before, now] = [linked.map(withoutPrefix), asked.map(withoutPrefix)];
  if (hasCopy && !before.some((each) => each === withoutPrefix(range) || !now.includes(each))) return [];
  const swap = `${name} was a workspace, but its entry leads to the registry.`;
  const selector = withoutPrefix(range).replace(`npm:${name}@`, "");
  const isLinkedAlias = range.startsWith(`npm:${name}@`) && linked.includes(range);
  if (range.startsWith("npm:") && !isLinkedAlias) return [{ kind: "warning", text: printable(swap) }];
  const ways = `Change the entry to 'workspace:^' for the workspace, or to 'npm:${selector}' for the registry's.`;
  return [{ kind: "error", text: printable(`${swap} ${ways}`) }];
}

function registryReferences(project: Project): RegistryReference[] {
  const { root, named } = catalogsOf(project.configuration);
  const found: RegistryReference[] = [];
  for (const locked of project.originalPackages.values()) {
    if (!locked.reference.startsWith("workspace:")) continue;
    const name = nameOf(locked);
    if (root.has(name)) found.push(...describe(project, locked, PROTOCOL));
    for (const [group, entries] of named)
      if (entries.has(name)) found.push(...describe(project, locked, PROTOCOL + group));
  }
  return found;
}

/** `locked` is the workspace as the lockfile has it. */
function describe(project: Project, locked: Package, reference: string): RegistryReference[] {
  const { configuration, storedResolutions, originalPackages, workspaces } = project;
  const { identHash, locatorHash } = locked;
  const name = nameOf(locked);
  const workspace = project.tryWorkspaceByIdent(locked);
  const range = entryOf(configuration, descriptorOf(name, reference)) as string;
  if (workspace?.accepts(range.replace(`npm:${name}@`, ""))) return [];
  const wanted = configuration.normalizeDependency(structUtils.makeDescriptor(locked, range));
  const resolution = storedResolutions.get(wanted.descriptorHash);
  if (!wanted.range.startsWith("npm:") || (resolution && resolution !== locatorHash)) return [];
  // What a resolution replaces never reaches the lockfile, so a range that is there has escaped the narrow ones.
  const forced = project.topLevelWorkspace.manifest.resolutions.filter(
    (each) => each.pattern.descriptor.fullName === name,
  );
  const applied = forced.filter(
    ({ pattern }) => !resolution || (!pattern.from && (pattern.descriptor.description ?? reference) === reference),
  );
  if (applied.some((each) => each.reference !== reference)) return [];

  const users: string[] = [];
  const asked = [locked.reference];
  for (const { anchoredLocator, manifest, relativeCwd } of workspaces) {
    const now = manifest.devDependencies.get(identHash) ?? manifest.dependencies.get(identHash);
    if (!now) continue;
    asked.push(entryOf(configuration, now) ?? now.range);
    const before = originalPackages.get(anchoredLocator.locatorHash)?.dependencies.get(identHash);
    const isUser = applied.length > 0 || now.range === reference;
    if (isUser && (resolution || isReference(before?.range)))
      users.push(manifest.name ? nameOf(manifest.name) : relativeCwd);
  }
  if (users.length === 0) return [];

  const descriptors = [...project.storedDescriptors.values()].filter((each) => each.identHash === identHash);
  const linked = descriptors.filter((each) => storedResolutions.get(each.descriptorHash) === locatorHash);
  return [
    {
      package: name,
      reference,
      range,
      users,
      linked: linked.map((each) => each.range),
      asked,
      hasCopy: linked.length < descriptors.length,
      version: workspace ? (workspace.manifest.version ?? "") : undefined,
    },
  ];
}
