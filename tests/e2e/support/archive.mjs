import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

/** The manifest in the archive that `yarn pack` left in a workspace. */
export function packedManifest(project, workspace) {
  const archive = gunzipSync(readFileSync(project.path(`packages/${workspace}/package.tgz`))).toString();
  return JSON.parse(archive.slice(archive.indexOf("{"), archive.lastIndexOf("}") + 1));
}
