// Generated from the engine's types by `./build.sh types`. Do not edit.

export const PROTOCOL_VERSION = 1;

export interface Operations {
  setup: { request: SetupRequest; response: SetupResponse };
  apply: { request: ApplyRequest; response: Response };
  validate: { request: ValidateRequest; response: Response };
  pull: { request: PullRequest; response: Response };
  merge: { request: MergeRequest; response: Response };
  init: { request: InitRequest; response: Response };
  migrate: { request: MigrateRequest; response: Response };
  inline: { request: InlineRequest; response: Response };
  set: { request: SetRequest; response: Response };
  use: { request: UseRequest; response: Response };
  move: { request: MoveRequest; response: Response };
  get: { request: GetRequest; response: Response };
  list: { request: ListRequest; response: Response };
  why: { request: WhyRequest; response: Response };
  prune: { request: PruneRequest; response: Response };
  diff: { request: DiffRequest; response: Response };
  import: { request: ImportRequest; response: Response };
  export: { request: ExportRequest; response: Response };
  install: { request: InstallRequest; response: Response };
  "run-add": { request: AddRequest; response: Response };
  "run-up": { request: UpRequest; response: Response };
  "run-upgrade": { request: UpgradeRequest; response: Response };
  "run-outdated": { request: OutdatedRequest; response: Response };
  "run-audit": { request: AuditRequest; response: Response };
  rows: { request: RowsRequest; response: RowsResponse };
  picks: { request: PicksRequest; response: Response };
  replaced: { request: ReplacedRequest; response: Response };
  removed: { request: RemovedRequest; response: Response };
  pack: { request: PackRequest; response: PackResponse };
  unlinked: { request: UnlinkedRequest; response: Response };
  changed: { request: ChangedRequest; response: ChangedResponse };
  sync: { request: SyncRequest; response: Response };
  ping: { request: Record<never, never>; response: Response };
}

export interface Answers {
  confirm: ConfirmAnswer;
  match: MatchAnswer;
  locked: LockedAnswer;
  versions: VersionsAnswer;
  graph: GraphAnswer;
  advisories: AdvisoriesAnswer;
  fetch: FetchAnswer;
  manifests: YarnsMemory;
  command: YarnsMemory;
  resolve: LockedAnswer;
  constraints: ConstraintsAnswer;
}

export interface AddRequest {
  packages?: string[];
  group?: string;
  bareCatalog?: BareFlag;
  noCatalog?: boolean;
  peer?: PeerMode;
  modifier?: string;
  force?: boolean;
  canAsk?: boolean;
}

export interface AdvisoriesAnswer {
  advisories: AdvisoryAnswer[];
  failure?: string;
}

export interface AdvisoryAnswer {
  package: string;
  id: string;
  severity: string;
  title: string;
  range: string;
  url?: string;
}

export type ApplyRequest = Record<never, never>;

export interface Asking {
  question: Question;
  protocol?: number;
}

export interface AuditRequest {
  severity?: string;
  allow?: string;
  fix?: boolean;
  check?: boolean;
  markdown?: boolean;
  packages?: string[];
}

export interface BareFlag {
  wordsBefore: number;
  wordFollows: boolean;
}

export interface ChangedRequest {
  baseRefs: string[];
  workspaces: string[];
}

export interface ChangedResponse extends Response {
  workspaces: string[];
  unchangedFiles: string[];
}

export interface CommandQuestion {
  arguments: string[];
  hidden: StagedDependency[];
}

export interface ConfirmAnswer {
  yes?: boolean;
}

export interface ConfirmQuestion {
  text: string;
  byDefault: boolean;
  lines: Line[];
}

export interface ConstraintsAnswer {
  violations: Violation[];
  failure?: string;
}

export interface ConstraintsQuestion {
  afterSaving: boolean;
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

export interface ExportRequest {
  out?: string;
  workspaces?: boolean;
}

export interface Failed {
  reason: string;
  status?: number;
}

export interface FetchAnswer {
  file?: string;
  size?: number;
  content?: string;
  failure?: string;
}

export interface FetchQuestion {
  name: string;
  version: string;
  files: string[];
  mostBytes: number;
}

export type Field = "dependencies" | "devDependencies" | "optionalDependencies" | "peerDependencies" | "resolutions";

export interface FilesRead {
  present: string[];
  absent: string[];
}

export type Format = "text" | "json" | "github";

export interface Found {
  releases: Release[];
  tags: Record<string, string>;
}

export interface GetRequest {
  package: string;
  group?: string;
}

export interface GraphAnswer {
  packages: GraphPackage[];
  failure?: string;
  unlocked?: string;
}

export interface GraphDependency {
  name: string;
  declared: string;
  range: string;
  target: number;
  isPatched?: boolean;
}

export interface GraphPackage {
  name: string;
  dependencies: GraphDependency[];
  version?: string;
  workspace?: string;
  peers?: Record<string, string>;
}

export interface GraphQuestion {
  staging?: Staging;
  locks?: LockedVersion[];
}

export interface ImportRequest {
  source?: string;
  file?: string;
  into?: string;
  only?: string[];
}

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
  pluginUses?: PluginUse[];
  check?: boolean;
  defer?: boolean;
  answers?: boolean;
  listsFiles?: boolean;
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

export interface LockedAnswer {
  ranges: LockedRange[];
  workspaces?: Record<string, string>;
  isEmpty?: boolean;
}

export interface LockedRange {
  package: string;
  range: string;
  version: string;
  dependent?: string;
  peers?: Record<string, string>;
}

export interface LockedVersion {
  package: string;
  range: string;
  version: string;
  exact: string;
}

export interface MatchAnswer {
  names: string[];
}

export interface MatchQuestion {
  pattern: string;
  names: string[];
}

export type MergeRequest = Record<never, never>;

export interface MigrateRequest {
  packages?: string[];
  group?: string;
  all?: boolean;
  unify?: boolean;
  runsConstraints?: boolean;
}

export interface MoveRequest {
  from: string;
  to: string;
  force?: boolean;
  packages?: string[];
}

export interface OutdatedRequest {
  filter?: EntryFilter;
}

export interface PackRequest {
  references?: StagedDependency[];
}

export interface PackResponse extends Response {
  ranges: StagedDependency[];
}

export type PeerMode = "none" | "also" | "only";

export interface PicksRequest {
  picks: Row[];
}

export interface PluginUse {
  owner: string;
  package: string;
  range: string;
}

export interface PruneRequest {
  packages?: string[];
}

export interface PullRequest {
  force?: boolean;
}

export interface Question {
  confirm?: ConfirmQuestion;
  match?: MatchQuestion;
  locked?: string[];
  versions?: RegistryQuestion[];
  graph?: GraphQuestion;
  advisories?: string[];
  fetch?: FetchQuestion;
  manifests?: boolean;
  command?: CommandQuestion;
  resolve?: ResolveQuestion;
  constraints?: ConstraintsQuestion;
  assume?: Staging;
}

export interface RegistryAnswer {
  name: string;
  found?: Found;
  failed?: Failed;
}

export interface RegistryQuestion {
  name: string;
  withPrereleases: boolean;
  dependencies?: string[];
}

export interface RegistryReference {
  package: string;
  reference: string;
  range: string;
  users: string[];
  linked: string[];
  asked: string[];
  hasCopy: boolean;
  version?: string;
}

export interface Release {
  version: string;
  isDeprecated?: boolean;
  isGated?: boolean;
  time?: number;
  peers?: Record<string, string>;
  alike?: string[];
  dependencies?: Record<string, string>;
}

export interface RemovedRequest {
  workspaces?: YarnWorkspace[];
  unresolved?: string[];
  keepsPeerReferences?: boolean;
}

export interface ReplacedReference {
  workspace: string;
  field: Field;
  key: string;
  reference: string;
  range: string;
}

export interface ReplacedRequest {
  replaced?: ReplacedReference[];
  workspaces?: YarnWorkspace[];
  unresolved?: string[];
  keepsPeerReferences?: boolean;
}

export interface ResolveQuestion {
  staging: Staging;
  locks: LockedVersion[];
  warnings: Line[];
  atInstall: Line[];
}

export interface Response {
  exitCode: number;
  lines: Line[];
  footer: boolean;
  pending: boolean;
  needsWorkspacePaths: boolean;
  staging?: Staging;
  synced?: Synced;
  assume?: Staging;
  files?: FilesRead;
  protocol: number;
}

export interface Row {
  catalog: string;
  package: string;
  name: string;
  selector: string;
}

export type RowsRequest = Record<never, never>;

export interface RowsResponse extends Response {
  rows: Row[];
}

export interface SetRequest {
  entries: string[];
  group?: string;
  force?: boolean;
  canAsk?: boolean;
}

export interface SetupRequest {
  probe?: boolean;
  spec?: string;
  checksum?: string;
  stored?: string[];
  fetchedFrom?: string;
}

export interface SetupResponse extends Response {
  root: string;
  spec?: string;
  checksum?: string;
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

export interface StagedText {
  package: string;
  from: string;
  to: string;
}

export interface Staging {
  entries: StagedEntry[];
  dependencies: StagedDependency[];
  keys?: StagedText[];
  extensions?: StagedText[];
}

export type SyncRequest = Record<never, never>;

export interface Synced {
  lines: Line[];
  staging: Staging;
}

export interface UnlinkedRequest {
  references: RegistryReference[];
}

export interface UpRequest {
  packages?: string[];
  group?: string;
  bareCatalog?: BareFlag;
  modifier?: string;
  defaultModifier?: string;
  fixed?: boolean;
  interactive?: boolean;
  updatesLockfileOnly?: boolean;
}

export interface UpgradeRequest {
  filter?: EntryFilter;
  check?: boolean;
}

export interface UseRequest {
  group: string;
  packages?: string[];
  workspaces?: string[];
}

export interface ValidateRequest {
  fix?: boolean;
  force?: boolean;
  accept?: boolean;
  packages?: string[];
}

export interface VersionsAnswer {
  packages: RegistryAnswer[];
}

export interface Violation {
  workspace: string;
  text: string;
}

export interface WhyRequest {
  packages?: string[];
}

export interface YarnWorkspace {
  path: string;
  dependencies: string[];
  name?: string;
}

export interface YarnsMemory {
  workspaces?: YarnWorkspace[];
  unresolved?: string[];
  keepsPeerReferences?: boolean;
}
