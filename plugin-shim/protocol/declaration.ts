/** A command as the engine declares it. native/Sessions/Help.cs says what each field means. */
export interface Declaration {
  name: string;
  topic: "adoptOrLeave" | "lookAround" | "reorganise" | "checkAndTidy" | "upgrade" | "share" | "keepTheRcUpToDate";
  availability: "everywhere" | "underYarn" | "standalone";
  ending: "refreshLockfile" | "install" | "print";
  summary: string;
  details: string;
  examples: [title: string, words: string][];
  flags: { name: string; kind: Kind | "switch" | "switchOrText"; description: string }[];
  arguments: { name: string; kind: Kind }[];
}

type Kind = "required" | "optional" | "list";
