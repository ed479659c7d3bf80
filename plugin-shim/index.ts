// Yarn loads this on every command, so it only declares: no file is read and no engine started for Yarn's own.
import type { Plugin } from "@yarnpkg/core";
import { AddCommand, UpCommand } from "@yarnpkg/plugin-essentials";
import { extendAdd } from "./commands/add";
import { commandFor } from "./commands/declared";
import { EnginesCommand } from "./commands/engines";
import { HelpCommand } from "./commands/help";
import { extendUp } from "./commands/up";
import { hooks } from "./hooks/hooks";
import { ReferenceResolver } from "./hooks/resolving";
import { replacing } from "./patches/commandList";
import { installPatches } from "./patches/installed";
import { hasNativeCatalogs } from "./project/settings";
import { COMMANDS } from "./protocol/commands";

installPatches(replacing("add", AddCommand, extendAdd), replacing("up", UpCommand, extendUp));

export default {
  commands: [...COMMANDS.map(commandFor), EnginesCommand, HelpCommand],
  resolvers: hasNativeCatalogs ? [ReferenceResolver] : [],
  hooks,
} satisfies Plugin;
