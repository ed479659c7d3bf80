// Generated from the engine's types by `./build.sh types`. Do not edit.

export const PROTOCOL_VERSION = 1;

export interface Operations {
  apply: { request: ApplyRequest; response: Response };
  validate: { request: ValidateRequest; response: Response };
  pull: { request: PullRequest; response: Response };
  merge: { request: MergeRequest; response: Response };
  init: { request: InitRequest; response: Response };
  migrate: { request: MigrateRequest; response: Response };
  inline: { request: InlineRequest; response: Response };
  list: { request: ListRequest; response: Response };
  why: { request: WhyRequest; response: Response };
  prune: { request: PruneRequest; response: Response };
  diff: { request: DiffRequest; response: Response };
  "outdated-prepare": { request: OutdatedPrepareRequest; response: OutdatedPrepareResponse };
  outdated: { request: OutdatedRequest; response: Response };
  install: { request: InstallRequest; response: Response };
  "add-prepare": { request: AddPrepareRequest; response: AddPrepareResponse };
  add: { request: AddRequest; response: AddResponse };
  "add-default": { request: AddDefaultRequest; response: Response };
  "up-begin": { request: UpBeginRequest; response: UpBeginResponse };
  "up-prepare": { request: UpPrepareRequest; response: UpPrepareResponse };
  up: { request: UpRequest; response: UpResponse };
  upgrade: { request: UpgradeRequest; response: UpgradeResponse };
  "upgrade-prepare": { request: UpgradePrepareRequest; response: UpgradePrepareResponse };
  carry: { request: CarryRequest; response: CarryResponse };
  pack: { request: PackRequest; response: PackResponse };
  changed: { request: ChangedRequest; response: ChangedResponse };
  sync: { request: SyncRequest; response: Response };
  ping: { request: Record<never, never>; response: Response };
  commit: { request: Record<never, never>; response: Response };
}

export interface AddDefaultRequest {
  packages?: string[];
  peer?: PeerMode;
  workspaces?: YarnWorkspace[];
  unresolved?: string[];
  keepsPeerReferences?: boolean;
}

export interface AddPrepareRequest {
  packages?: string[];
  group?: string;
  bareCatalog?: BareFlag;
  noCatalog?: boolean;
  peer?: PeerMode;
  modifier?: string;
}

export interface AddPrepareResponse extends Response {
  packages: string[];
  group?: string;
  isPlaced: boolean;
  arguments: string[];
}

export interface AddRequest {
  packages?: string[];
  group?: string;
  isPlaced?: boolean;
  noCatalog?: boolean;
  peer?: PeerMode;
  modifier?: string;
  force?: boolean;
  canAsk?: boolean;
  workspaces?: YarnWorkspace[];
  unresolved?: string[];
  keepsPeerReferences?: boolean;
}

export interface AddResponse extends Response {
  question?: string;
  warnings: Line[];
  atInstall: Line[];
}

export type ApplyRequest = Record<never, never>;

export interface BareFlag {
  wordsBefore: number;
  wordFollows: boolean;
}

export interface CarryRequest {
  replaced?: ReplacedReference[];
  workspaces?: YarnWorkspace[];
  unresolved?: string[];
  keepsPeerReferences?: boolean;
}

export interface CarryResponse extends Response {
  atInstall: Line[];
}

export interface ChangedRequest {
  baseRefs: string[];
  workspaces: string[];
}

export interface ChangedResponse extends Response {
  workspaces: string[];
  unchangedFiles: string[];
}

export interface DiffRequest {
  since?: string;
  changeset?: boolean;
  markdown?: boolean;
}

export interface EntryFilter {
  packages?: string[];
  group?: string;
  allow?: string;
}

export type Field = "dependencies" | "devDependencies" | "optionalDependencies" | "peerDependencies" | "resolutions";

export type Format = "text" | "json" | "github";

export type InitRequest = Record<never, never>;

export interface InlineRequest {
  packages?: string[];
}

export interface InstallRequest {
  updatesLockfileOnly?: boolean;
  mayApply?: boolean;
  workspaces?: YarnWorkspace[];
  unresolved?: string[];
  keepsPeerReferences?: boolean;
}

export interface Invocation {
  cwd?: string;
  rcFilename?: string;
  workspacePaths?: string[];
  check?: boolean;
  defer?: boolean;
  format?: Format;
  colour?: boolean;
}

export interface Line {
  kind: LineKind;
  text: string;
}

export type LineKind = "plain" | "info" | "warning" | "error";

export interface ListRequest {
  group?: string;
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
  byGlob?: boolean;
  isPicked?: boolean;
  versionsIn?: string;
  versions?: string[];
  locked?: string;
  effective?: string;
  isWorkspace?: boolean;
}

export type MergeRequest = Record<never, never>;

export interface MigrateRequest {
  packages?: string[];
  group?: string;
  all?: boolean;
}

export interface OutdatedPrepareRequest {
  filter?: EntryFilter;
}

export interface OutdatedPrepareResponse extends Response {
  lookups: Lookup[];
}

export interface OutdatedRequest {
  filter?: EntryFilter;
  lookups?: Lookup[];
}

export interface PackRequest {
  references?: StagedDependency[];
}

export interface PackResponse extends Response {
  ranges: StagedDependency[];
}

export type PeerMode = "none" | "also" | "only";

export type PruneRequest = Record<never, never>;

export interface PullRequest {
  force?: boolean;
}

export interface ReplacedReference {
  workspace: string;
  field: Field;
  key: string;
  reference: string;
  effective: string;
  range: string;
}

export interface Response {
  exitCode: number;
  lines: Line[];
  footer: boolean;
  pending: boolean;
  needsWorkspacePaths: boolean;
  staging?: Staging;
  synced?: Synced;
  protocol: number;
}

export interface StagedDependency {
  workspace: string;
  field: Field;
  key: string;
  range: string;
}

export interface StagedEntry {
  catalog: string;
  package: string;
  range?: string;
}

export interface Staging {
  entries: StagedEntry[];
  dependencies: StagedDependency[];
}

export type SyncRequest = Record<never, never>;

export interface Synced {
  lines: Line[];
  staging: Staging;
}

export interface UpBeginRequest {
  packages?: string[];
  group?: string;
  bareCatalog?: BareFlag;
}

export interface UpBeginResponse extends Response {
  packages: string[];
  group?: string;
}

export interface UpMatch {
  package: string;
  named: boolean;
  range?: string;
}

export interface UpPrepareRequest {
  group?: string;
  matches?: UpMatch[];
  workspaces?: YarnWorkspace[];
  unresolved?: string[];
  keepsPeerReferences?: boolean;
}

export interface UpPrepareResponse extends Response {
  lookups: Lookup[];
}

export interface UpRequest {
  lookups?: Lookup[];
  keepsForm?: boolean;
  workspaces?: YarnWorkspace[];
  unresolved?: string[];
  keepsPeerReferences?: boolean;
}

export interface UpResponse extends Response {
  atInstall: Line[];
  toRefresh: Lookup[];
}

export interface UpgradePrepareRequest {
  filter?: EntryFilter;
}

export interface UpgradePrepareResponse extends Response {
  lookups: Lookup[];
}

export interface UpgradeRequest {
  filter?: EntryFilter;
  lookups?: Lookup[];
  workspaces?: YarnWorkspace[];
  unresolved?: string[];
  keepsPeerReferences?: boolean;
}

export interface UpgradeResponse extends Response {
  atInstall: Line[];
  hasChanges: boolean;
}

export interface ValidateRequest {
  fix?: boolean;
  force?: boolean;
  accept?: boolean;
  packages?: string[];
}

export interface WhyRequest {
  packages?: string[];
}

export interface YarnWorkspace {
  path: string;
  dependencies: string[];
  name?: string;
}
