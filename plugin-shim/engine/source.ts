// Where engines are fetched from. What comes back is used only if it has the pinned hash.
import { existsSync, realpathSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { Configuration, folderUtils, httpUtils, structUtils, tgzUtils } from "@yarnpkg/core";
import { npath, type PortablePath, ppath } from "@yarnpkg/fslib";
import { ZipFS } from "@yarnpkg/libzip";
import { npmHttpUtils } from "@yarnpkg/plugin-npm";
import { isUrl } from "./flags";
import { type Pin, VERSION } from "./pins";
import { ENGINES_FOLDER } from "./store";

export interface Source {
  /** Completes "fetched from ...". */
  name: string;
  /** Whether other machines can reach it. */
  isRemote: boolean;
  read(pin: Pin): Promise<Buffer>;
}

/** One that `--from` names. */
export const sourceAt = (configuration: Configuration, from: string): Source =>
  isUrl(from) ? besideUrl(configuration, from) : inPackage(configuration, from.slice("npm:".length));

/** The place that the plugin was imported from: its `spec` in whichever rc loads it. */
export async function findOrigin(configuration: Configuration): Promise<Source | undefined> {
  const home = await Configuration.findFolderRcFile(folderUtils.getHomeFolder());
  const rcFiles = [...(await Configuration.findRcFiles(configuration.startingCwd)), ...(home ? [home] : [])];
  for (const { cwd, data } of rcFiles) {
    const folder = npath.fromPortablePath(cwd);
    for (const { path, spec } of Array.isArray(data.plugins) ? data.plugins : []) {
      if (typeof path !== "string" || typeof spec !== "string") continue;
      const plugin = resolve(folder, npath.fromPortablePath(path));
      if (!existsSync(plugin) || realpathSync(plugin) !== realpathSync(__filename)) continue;

      if (isUrl(spec)) return besideUrl(configuration, spec);
      // Yarn stores a path relative to the project, as a portable one even when it crosses to another drive.
      const bundle = npath.fromPortablePath(ppath.resolve(cwd, npath.toPortablePath(spec)));
      const read = (pin: Pin) => readFile(join(dirname(bundle), ENGINES_FOLDER, `${pin.id}.br`));
      return { name: `beside ${spec}`, isRemote: false, read };
    }
  }
  return undefined;
}

function besideUrl(configuration: Configuration, spec: string): Source {
  const read = (pin: Pin) => {
    const url = new URL(`${ENGINES_FOLDER}/${pin.id}.br`, spec);
    url.search = new URL(spec).search;
    return httpUtils.get(url.href, { configuration });
  };
  return { name: `beside ${spec}`, isRemote: true, read };
}

/** Through Yarn's registries, scopes and authentication. The hashes are pinned, so no age gate applies. */
function inPackage(configuration: Configuration, name: string): Source {
  let files: Promise<ZipFS> | undefined;
  const download = async () => {
    const options = { configuration, ident: structUtils.parseIdent(name) };
    const found = await npmHttpUtils.get(npmHttpUtils.getIdentUrl(options.ident), { ...options, jsonResponse: true });
    const url = found.versions?.[VERSION]?.dist?.tarball;
    if (!url) throw new Error("the registry does not have that version");
    const archive = await npmHttpUtils.get(url, options);
    return await tgzUtils.extractArchiveTo(archive, new ZipFS(null, { level: 0 }), { stripComponents: 1 });
  };
  const read = async (pin: Pin) => {
    files ??= download();
    return (await files).readFileSync(`/bundles/@yarnpkg/${ENGINES_FOLDER}/${pin.id}.br` as PortablePath);
  };
  return { name: `npm:${name}@${VERSION}`, isRemote: true, read };
}
