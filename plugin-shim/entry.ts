// The plugin file's two uses. Each is loaded only when it is asked for: the standalone command has no Yarn to import.
export const plugin = (): typeof import("./index") => require("./index");

export const launch = (): Promise<void> => require("./launcher").launch();
