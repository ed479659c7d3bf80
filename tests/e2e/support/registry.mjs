// An npm registry on loopback, with empty stand-ins for packages.
import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import semver from "semver";

export const USUAL = ["1.0.0", "1.0.1", "1.2.0", "2.0.0", "2.1.0"];

export const PACKAGES = {
  a: USUAL,
  b: USUAL,
  c: USUAL,
  "@acme/a": USUAL,
  "@acme/vite": USUAL,
  "@types/a": USUAL,
  vite: ["5.0.0", "6.0.0"],
  lodash: ["4.17.20", "4.17.21"],
  react: ["17.0.2", "18.0.0", "18.2.0"],
  "@types/react": ["18.0.0", "18.2.0"],
  // It resolves, but its archive cannot be fetched.
  unfetchable: ["1.0.0"],
};

/**
 * A package is its versions, or `{ versions, latest, tags, dependencies, repository, manifests }`. They were published in their
 * order. The last is `latest` and was published just now, unless `isOld`; the first is also tagged `old`. `manifests` has more fields for
 * some versions, such as `deprecated`. `{ status }` is an HTTP error, and `{ body }` the whole answer. With `delay`,
 * each answer takes that many milliseconds. `archives` has the tarballs of some versions (null for one that is gone), and `uploads` gets those that
 * are published. `advisories` has a list for each package, of which the audit endpoint gives
 * those that cover a version that it is asked about, as npm's does; `audit(request, response)` answers in its place.
 * With `hasEtags`, a document that the client has already is not sent again.
 */
export async function startRegistry(packages = PACKAGES, { delay = 0, advisories = {}, audit, hasEtags } = {}) {
  const requests = [];
  const published = [];
  const uploads = [];
  const audited = [];
  const server = await serve(async (request, response) => {
    const path = decodeURIComponent(request.url.slice(1));
    requests.push(path);
    if (delay > 0) await setTimeout(delay);
    if (request.method === "PUT") {
      const { versions, _attachments } = await json(request);
      published.push(...Object.values(versions));
      uploads.push(...Object.values(_attachments).map(({ data }) => Buffer.from(data, "base64")));
      return response.end("{}");
    }

    if (path === "-/npm/v1/security/advisories/bulk")
      return audit
        ? audit(request, response)
        : response.end(JSON.stringify(covering(advisories, await json(request), audited)));

    const [name, archive] = path.split("/-/");
    const found = Array.isArray(packages[name]) ? { versions: packages[name] } : packages[name];
    if (!found || (archive && name === "unfetchable")) return response.writeHead(404).end('{"error":"Not found"}');
    if (found.status || found.body) return response.writeHead(found.status ?? 200).end(JSON.stringify(found.body));
    if (archive) {
      const version = archive.match(/(\d+\.\d+\.\d+.*)\.tgz$/)[1];
      if (found.archives?.[version] === null) return response.writeHead(404).end("{}");
      return response.end(found.archives?.[version] ?? tarball(manifestOf(name, version, found)));
    }
    if (hasEtags) {
      const etag = `"${found.versions.join("-")}"`;
      if (request.headers["if-none-match"] === etag) return response.writeHead(304).end();
      response.setHeader("etag", etag);
    }
    response.end(JSON.stringify(describe(name, found, server.url)));
  });
  return { ...server, requests, published, uploads, audited };
}

function covering(advisories, asked, audited) {
  audited.push(Object.keys(asked));
  const covers = (name) => (each) =>
    asked[name]?.some((version) => semver.satisfies(version, each.vulnerable_versions, { includePrerelease: true }));
  const lists = Object.entries(advisories).map(([name, list]) => [name, list.filter(covers(name))]);
  return Object.fromEntries(lists.filter(([, list]) => list.length > 0));
}

const manifestOf = (name, version, { dependencies, repository, manifests }) => ({
  name,
  version,
  bin: binOf(name),
  dependencies,
  repository,
  ...manifests?.[version],
});

function describe(name, found, url) {
  const { versions, latest = versions.at(-1) } = found;
  const each = (value) => Object.fromEntries(versions.map((version) => [version, value(version)]));
  const urlOf = (version) => `${url}/${name}/-/${name.split("/").pop()}-${version}.tgz`;
  return {
    name,
    "dist-tags": { latest, old: versions[0], ...found.tags },
    versions: each((version) => ({
      ...manifestOf(name, version, found),
      dist: { ...found.manifests?.[version]?.dist, tarball: urlOf(version) },
    })),
    time: each((version) =>
      new Date(
        version === versions.at(-1) && !found.isOld ? Date.now() - 1000 : versions.indexOf(version) * 86_400_000,
      ).toISOString(),
    ),
  };
}

export async function serve(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1").unref();
  await once(server, "listening");
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${server.address().port}`, close };
}

const binOf = (name) => (name === "vite" ? { vite: "index.js" } : undefined);

const tarball = (manifest) =>
  tarballOf({
    "package.json": JSON.stringify(manifest),
    "index.js": `console.log("${manifest.name} ${manifest.version}");`,
  });

/** An npm package with these files. */
export function tarballOf(files) {
  const entries = Object.entries(files).map(([name, content]) => tarEntry(`package/${name}`, Buffer.from(content)));
  return gzipSync(Buffer.concat([...entries, Buffer.alloc(1024)]));
}

function tarEntry(name, content) {
  const entry = Buffer.alloc(512 + Math.ceil(content.length / 512) * 512);
  const fields = {
    0: name,
    100: "0000755",
    124: content.length.toString(8).padStart(11, "0"),
    148: " ".repeat(8),
    156: "0",
    257: "ustar",
    263: "00",
  };
  for (const [offset, value] of Object.entries(fields)) entry.write(value, Number(offset));
  entry.write(
    `${entry
      .reduce((sum, byte) => sum + byte)
      .toString(8)
      .padStart(6, "0")}\0`,
    148,
  );
  content.copy(entry, 512);
  return entry;
}
