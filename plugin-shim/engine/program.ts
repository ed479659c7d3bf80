import { EngineError, reasonOf } from "./errors";
import { type Pin, PORTABLE } from "./pins";

/** An engine that is ready to start. One that CATALOGS_ENGINE points at has no pin. */
export interface Program {
  path: string;
  pin?: Pin;
}

/** The portable engine's file is a script, a zero byte, and the bytes that the script needs. */
const RUN_PORTABLE =
  "const b=fs.readFileSync(process.argv[1]),n=b.indexOf(0);" +
  'Function("require","payload",b.toString("utf8",0,n))(require,b.subarray(n+1))';

export const isPortable = ({ pin }: Program) => pin?.id === PORTABLE;

/** The arguments of `spawn`. */
export function commandFor<T>(program: Program, words: string[], options: T): [string, string[], T] {
  if (!isPortable(program)) return [program.path, words, options];
  // Those options are for the project's code: Yarn's PnP loader, a debugger.
  const env = { ...process.env, NODE_OPTIONS: undefined };
  return [process.execPath, ["-e", RUN_PORTABLE, "--", program.path, ...words], { ...options, env }];
}

/** An engine did not do its job. `what` completes "It ...". */
export class Failure extends EngineError {
  constructor(
    readonly program: Program,
    readonly what: string,
    /** The error code, signal or exit code that it ended with. */
    private readonly ending = "",
  ) {
    const fix = program.pin
      ? "Delete that file to have it unpacked again; " +
        "if its folder forbids running programs, set XDG_CACHE_HOME to another"
      : "Point CATALOGS_ENGINE at an engine of this plugin's version, or unset it";
    super(`The catalogs engine ${program.path} ${what}. ${fix}.`);
  }

  static toStart(program: Program, error: unknown): Failure {
    return new Failure(program, `cannot be started (${reasonOf(error)})`, (error as NodeJS.ErrnoException).code);
  }

  static toAnswer(program: Program, code: number | null, signal: string | null, stderr = ""): Failure {
    const ending = signal ?? `exit code ${code}`;
    return new Failure(program, `stopped without an answer (${ending}${stderr && `: ${reasonOf(stderr)}`})`, ending);
  }

  /** Someone stopped it, or the machine was short of something: it may well run the next time. */
  get isPassing(): boolean {
    return /^(SIG(INT|TERM|HUP|QUIT)|EAGAIN|ENOMEM|E[MN]FILE|ETXTBSY|EBUSY)$/.test(this.ending);
  }

  /** The codes of Windows' exceptions start at 0xC0000000. */
  get isCrash(): boolean {
    return /^(SIG(SEGV|BUS|ILL|ABRT|TRAP|FPE|SYS)|exit code 32\d{8})$/.test(this.ending);
  }
}
