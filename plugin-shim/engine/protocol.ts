// The shapes of native/Operations/Request.cs and native/Hosts/Protocol.cs.

export const PROTOCOL_VERSION = 1;

export interface Request {
  operation: string;
  cwd?: string;
  rcFilename?: string;
  format?: "text" | "json" | "github";
  colour?: boolean;
  check?: boolean;
  fix?: boolean;
  force?: boolean;
  all?: boolean;
  group?: string;
  packages?: string[];
  defer?: boolean;
  workspacePaths?: string[];
  workspaces?: { path: string; name?: string; dependencies: string[] }[];
  unresolved?: string[];
  updatesLockfileOnly?: boolean;
  bareCatalog?: { wordsBefore: number; wordFollows: boolean };
  noCatalog?: boolean;
  peer?: "none" | "also" | "only";
  canAsk?: boolean;
  matches?: Match[];
  lookups?: Lookup[];
}

export interface Response {
  protocol: number;
  exitCode: number;
  lines: Line[];
  footer?: boolean;
  pending?: boolean;
  needsWorkspacePaths?: boolean;
  staging?: Staging;
  packages?: string[];
  group?: string;
  arguments?: string[];
  lookups?: Lookup[];
  question?: string;
  warnings?: Line[];
  atInstall?: Line[];
}

export interface Line {
  kind: "plain" | "info" | "warning" | "error";
  text: string;
}

export interface Staging {
  entries: { catalog: string; package: string; range?: string }[];
  dependencies: { workspace: string; field: Field; key: string; range: string }[];
}

export type Field = "dependencies" | "devDependencies" | "optionalDependencies" | "peerDependencies" | "resolutions";

export interface Match {
  package: string;
  named: boolean;
  range?: string;
}

export interface Lookup {
  catalog: string;
  package: string;
  range: string;
  name: string;
  selector?: string;
  modifier?: string;
  result?: string;
  latest?: string;
  error?: string;
}
