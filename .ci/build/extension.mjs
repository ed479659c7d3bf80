// Packs the VS Code extension. A .vsix is a zip with two manifests, which is too little to install vsce for.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { npath, ppath } from "@yarnpkg/fslib";
import { ZipFS } from "@yarnpkg/libzip";
import { buildSync } from "esbuild";
import { BuildError, ROOT } from "./tools.mjs";

const SOURCE = join(ROOT, "plugin-shim/vscode");

/** With one time for every file, the same source gives the same bytes. */
const TIME = new Date("2020-01-01T00:00:00Z");

const CONTENT_TYPES = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".br" ContentType="application/octet-stream"/>
  <Default Extension=".cjs" ContentType="application/javascript"/>
  <Default Extension=".js" ContentType="application/javascript"/>
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".md" ContentType="text/markdown"/>
  <Default Extension=".txt" ContentType="text/plain"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`;

/** @param {string} folder a bundles folder */
export function packExtension(folder) {
  const { version } = readJson(join(ROOT, "package.json"));
  const manifest = { ...readJson(join(SOURCE, "package.json")), version };
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: [join(SOURCE, "extension.ts")],
    bundle: true,
    external: ["vscode"],
    platform: "node",
    target: "node20",
    minify: true,
    legalComments: "none",
    metafile: true,
    write: false,
  });

  const archive = zip({
    "[Content_Types].xml": CONTENT_TYPES,
    "extension.vsixmanifest": vsixManifest(manifest),
    "extension/package.json": `${JSON.stringify(manifest, null, 2)}\n`,
    "extension/extension.js": outputFiles.map((file) => file.text).join(""),
    "extension/catalogs.schema.json": readFileSync(
      join(ROOT, "native/Project/CatalogsYml/catalogs.schema.json"),
      "utf8",
    ),
    "extension/README.md": readFileSync(join(SOURCE, "README.md"), "utf8"),
    "extension/LICENSE.txt": readFileSync(join(ROOT, "LICENSE"), "utf8"),
    "extension/ThirdPartyNotices.txt": notices(Object.keys(metafile.inputs)),
    ...engineIn(folder),
  });
  const path = join(folder, "catalogs.vsix");
  writeFileSync(path, archive);
  console.log(`${path.slice(ROOT.length)}  ${archive.length} bytes`);
}

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/**
 * The plugin, as the launcher of the portable engine. A build without that engine has nothing to carry.
 * @param {string} folder
 * @returns {Record<string, Buffer>}
 */
function engineIn(folder) {
  const portable = join(folder, "@yarnpkg/plugin-catalogs/portable.br");
  if (!existsSync(portable)) return {};
  return {
    "extension/engine/plugin-catalogs.cjs": readFileSync(join(folder, "@yarnpkg/plugin-catalogs.js")),
    "extension/engine/plugin-catalogs/portable.br": readFileSync(portable),
    "extension/engine/third-party-notices.md": readFileSync(join(ROOT, "docs/third-party-notices.md")),
  };
}

/** @param {Record<string, string | Buffer>} files */
function zip(files) {
  const archive = new ZipFS(null, { level: 9 });
  for (const [name, text] of Object.entries(files)) {
    const path = npath.toPortablePath(`/${name}`);
    archive.mkdirpSync(ppath.dirname(path), { utimes: [TIME, TIME] });
    archive.writeFileSync(path, text);
    archive.utimesSync(path, TIME, TIME);
  }
  return archive.getBufferAndClose();
}

/** The licence of each package that has code in the bundle. @param {string[]} inputs */
function notices(inputs) {
  const folders = new Set(inputs.flatMap((input) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  const texts = [...folders].sort().map((folder) => {
    const { name, version } = readJson(join(ROOT, folder, "package.json"));
    const files = readdirSync(join(ROOT, folder)).filter((file) => /^(licen[cs]e|thirdpartynotices)/i.test(file));
    if (files.length === 0) throw new BuildError(`${name} is in the extension, but has no licence file to go with it.`);
    const licences = files.sort().map((file) => readFileSync(join(ROOT, folder, file), "utf8").trim());
    return [`== ${name} ${version}`, ...licences].join("\n\n");
  });
  return `This extension contains the following.\n\n${texts.join("\n\n")}\n`;
}

/** @param {any} manifest the extension's package.json */
function vsixManifest({ name, version, publisher, displayName, description, categories, engines, extensionKind }) {
  const asset = (/** @type {string} */ type, /** @type {string} */ file) =>
    `<Asset Type="Microsoft.VisualStudio.${type}" Path="extension/${file}" Addressable="true"/>`;
  return `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}"/>
    <DisplayName>${displayName}</DisplayName>
    <Description xml:space="preserve">${description}</Description>
    <Categories>${categories}</Categories>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${engines.vscode}"/>
      <Property Id="Microsoft.VisualStudio.Code.ExtensionKind" Value="${extensionKind}"/>
    </Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    ${asset("Code.Manifest", "package.json")}
    ${asset("Services.Content.Details", "README.md")}
    ${asset("Services.Content.License", "LICENSE.txt")}
  </Assets>
</PackageManifest>
`;
}
