// Yarn loads this on every command, so it only declares: no file is read and no engine started for Yarn's own.
import type { Plugin } from "@yarnpkg/core";
import { AddCommand, UpCommand } from "@yarnpkg/plugin-essentials";
import { extendAdd } from "./commands/add";
import { ApplyCommand } from "./commands/apply";
import { AuditCommand } from "./commands/audit";
import { DiffCommand } from "./commands/diff";
import { EnginesCommand } from "./commands/engines";
import { ExportCommand } from "./commands/export";
import { GetCommand } from "./commands/get";
import { helpFor } from "./commands/help";
import { ImportCommand } from "./commands/import";
import { InitCommand } from "./commands/init";
import { InlineCommand } from "./commands/inline";
import { ListCommand } from "./commands/list";
import { MergeCommand } from "./commands/merge";
import { MigrateCommand } from "./commands/migrate";
import { MoveCommand } from "./commands/move";
import { OutdatedCommand } from "./commands/outdated";
import { PruneCommand } from "./commands/prune";
import { PullCommand } from "./commands/pull";
import { SetCommand } from "./commands/set";
import { LspCommand, SetupCommand } from "./commands/standaloneOnly";
import { extendUp } from "./commands/up";
import { UpgradeCommand } from "./commands/upgrade";
import { UseCommand } from "./commands/use";
import { ValidateCommand } from "./commands/validate";
import { WhyCommand } from "./commands/why";
import { hooks } from "./hooks/hooks";
import { ReferenceResolver } from "./hooks/resolving";
import { replacing } from "./patches/commandList";
import { installPatches } from "./patches/installed";
import { hasNativeCatalogs } from "./project/settings";

installPatches(replacing("add", AddCommand, extendAdd), replacing("up", UpCommand, extendUp));

const byTask = {
  "Adopt or leave": [InitCommand, MigrateCommand, InlineCommand, EnginesCommand],
  "Look around": [ListCommand, WhyCommand, GetCommand, DiffCommand],
  Reorganise: [SetCommand, UseCommand, MoveCommand],
  "Check and tidy": [ValidateCommand, PruneCommand],
  Upgrade: [OutdatedCommand, UpgradeCommand, AuditCommand],
  Share: [ImportCommand, ExportCommand],
  "Keep the files in step": [ApplyCommand, PullCommand, MergeCommand],
};

export default {
  commands: [...Object.values(byTask).flat(), LspCommand, SetupCommand, helpFor(byTask)],
  resolvers: hasNativeCatalogs ? [ReferenceResolver] : [],
  hooks,
} satisfies Plugin;
