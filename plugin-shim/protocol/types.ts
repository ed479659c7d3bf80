// Generated from the engine by `./build.sh types`. Do not edit.

export interface Operations {
  ping: { request: EmptyRequest; data: never };
  command: { request: CommandLineRequest; data: never };
  install: { request: InstallRequest; data: never };
  putBack: { request: EmptyRequest; data: never };
  unlinked: { request: UnlinkedRequest; data: never };
  add: { request: AddRequest; data: never };
  up: { request: UpRequest; data: never };
  removed: { request: RemovedRequest; data: never };
  rows: { request: EmptyRequest; data: OfferedRows };
  picks: { request: PicksRequest; data: never };
  sync: { request: EmptyRequest; data: never };
  replaced: { request: ReplacedRequest; data: never };
  pack: { request: PackRequest; data: PackedRanges };
  changed: { request: ChangedRequest; data: ChangedFiles };
  setup: { request: SetupRequest; data: FoundProject };
}

export interface Answers {
  confirm: ConfirmAnswer;
  match: MatchAnswer;
  pluginUses: PluginUsesAnswer;
  locked: LockedAnswer;
  versions: VersionsAnswer;
  details: DetailsAnswer;
  graph: GraphAnswer;
  advisories: AdvisoriesAnswer;
  fetch: FetchAnswer;
  manifests: YarnsMemory;
  command: YarnsMemory;
  resolve: LockedAnswer;
  constraints: ConstraintsAnswer;
  lockfile: LockfileAnswer;
  run: RunAnswer;
  installPaths: InstallPathsAnswer;
  tell: EmptyRequest;
}

export interface AddRequest {
  packages?: string[];
  group?: string;
  bareCatalog?: BareFlag;
  noCatalog?: boolean;
  peer?: boolean;
  namesField?: boolean;
  modifier?: string;
  updatesLockfileOnly?: boolean;
  force?: boolean;
}

export interface AdvisoriesAnswer {
  advisories: AdvisoryAnswer[];
  failure?: string;
  unanswered?: string[];
}

export interface AdvisoriesQuestion {
  ids: string[];
  isAudit: boolean;
}

export interface AdvisoryAnswer {
  package: string;
  id?: string;
  severity?: string;
  title?: string;
  range?: string;
  url?: string;
}

export interface BareFlag {
  wordsBefore: number;
  wordFollows: boolean;
}

export interface ChangedFiles {
  workspaces: string[];
  unchangedFiles: string[];
}

export interface ChangedRequest {
  baseRefs: string[];
  workspaces: string[];
}

export interface CommandLineRequest {
  words: string[];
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

export interface Details {
  ids: string[];
  repository?: string;
  node?: string;
  licence?: string;
  hasProvenance?: boolean;
  failure?: string;
}

export interface DetailsAnswer {
  details: Details[];
}

export type EmptyRequest = Record<never, never>;

export interface Envelope {
  version: string;
  operation: string;
  answers?: boolean;
  cwd?: string;
  rcFilename?: string;
  check?: boolean;
  canAsk?: boolean;
  listsFiles?: boolean;
  json?: boolean;
  colour?: boolean;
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

export interface Found {
  releases: Release[];
  tags: Record<string, string>;
  isOffline?: boolean;
}

export interface FoundProject {
  root: string;
  spec?: string;
  checksum?: string;
}

export interface GraphAnswer {
  packages: GraphPackage[];
  failure?: string;
  unlocked?: string;
  peers?: GraphPeer[];
}

export interface GraphDependency {
  name: string;
  declared: string;
  range: string;
  target: number;
  isPatched?: boolean;
  isExtension?: boolean;
}

export interface GraphPackage {
  name: string;
  dependencies: GraphDependency[];
  version?: string;
  workspace?: string;
  scripts?: string[];
  failure?: string;
  source?: string;
}

export interface GraphPeer {
  subject: number;
  root: string;
  requester: number;
  name: string;
  range: string;
  isMet: boolean;
}

export interface GraphQuestion {
  staging?: Staging;
  locks?: LockedVersion[];
}

export interface InstallPathsAnswer {
  paths: string[];
}

export interface InstallRequest {
  updatesLockfileOnly?: boolean;
  skipsBuilds?: boolean;
  mayApply?: boolean;
  workspaces?: YarnWorkspace[];
  unresolved?: string[];
  keepsPeerReferences?: boolean;
}

export interface Line {
  kind: LineKind;
  text: string;
}

export type LineKind = "plain" | "info" | "warning" | "error";

export interface LockedAnswer {
  ranges: LockedRange[];
  workspaces?: Record<string, string>;
  isEmpty?: boolean;
  node?: string;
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

export interface LockfileAnswer {
  text?: string;
  locked?: LockedAnswer;
  failure?: string;
  isOutage?: boolean;
}

export interface LockfileQuestion {
  staging: Staging;
  locks: LockedVersion[];
}

export interface MatchAnswer {
  names: string[];
}

export interface MatchQuestion {
  pattern: string;
  names: string[];
}

export interface OfferedRows {
  rows: Row[];
}

export interface PackRequest {
  references: StagedDependency[];
}

export interface PackedRanges {
  ranges: StagedDependency[];
}

export interface PicksRequest {
  picks: Row[];
}

export interface PluginUse {
  owner: string;
  package: string;
  range: string;
}

export interface PluginUsesAnswer {
  uses?: PluginUse[];
}

export interface Question {
  confirm?: ConfirmQuestion;
  match?: MatchQuestion;
  pluginUses?: boolean;
  locked?: string[];
  versions?: RegistryQuestion[];
  details?: string[];
  graph?: GraphQuestion;
  advisories?: AdvisoriesQuestion;
  fetch?: FetchQuestion;
  manifests?: boolean;
  command?: CommandQuestion;
  resolve?: ResolveQuestion;
  constraints?: TrialFile[];
  lockfile?: LockfileQuestion;
  run?: RunQuestion;
  installPaths?: boolean;
  tell?: string;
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
  deprecation?: string;
  isGated?: boolean;
  time?: number;
  peers?: Record<string, string>;
  alike?: string[];
  dependencies?: Record<string, string>;
  isUndated?: boolean;
  optionalPeers?: string[];
  hasScript?: boolean;
  isScriptDecided?: boolean;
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
  replaced: ReplacedReference[];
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
  isRefused: boolean;
  footer: boolean;
  needsInstall: boolean;
  applied?: Staging;
  appliedLines?: Line[];
  files?: FilesRead;
  data?: unknown;
}

export interface Row {
  catalog: string;
  package: string;
  name: string;
  selector: string;
}

export interface RunAnswer {
  passed: boolean;
  output?: string;
  milliseconds?: number;
  isTimedOut?: boolean;
  isInterrupted?: boolean;
}

export interface RunQuestion {
  words: string[];
  folder: string;
  activity: string;
  log: string;
  timeout: number;
}

export interface SetupRequest {
  probe?: boolean;
  remove?: boolean;
  spec?: string;
  checksum?: string;
  stored?: string[];
  fetchedFrom?: string;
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

export interface TrialFile {
  name: string;
  content: string;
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

export interface VersionsAnswer {
  packages: RegistryAnswer[];
}

export interface Violation {
  workspace: string;
  text: string;
}

export interface YarnWorkspace {
  path: string;
  dependencies: string[];
  name?: string;
  isPrivate?: boolean;
}

export interface YarnsMemory {
  workspaces?: YarnWorkspace[];
  unresolved?: string[];
  keepsPeerReferences?: boolean;
}
