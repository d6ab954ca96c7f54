// What every section is given: the inputs, the peers, and how much to measure.
import { existsSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { generateLog, KINDS } from "./logs.js";
import { MB, writeRepeated } from "./measure.js";

export interface Options {
  peer?: string;
  peers?: string;
  device?: string;
  failures?: string[];
  against?: string;
  runs: string;
  scale: string;
}

export type Section = (setting: Setting) => Promise<void>;

/** npm runs a script in the package's folder. */
export const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);

export class Setting {
  readonly runs: number;
  readonly scale: number;
  /** The logs that were given, or varied ones. It ends in a line feed. */
  readonly sample: Buffer;
  readonly deviceSample: Buffer;
  readonly logPaths: string[];

  constructor(
    readonly folder: string,
    private readonly options: Options,
    logPaths: string[],
  ) {
    this.logPaths = logPaths.map(fromCaller);
    this.runs = Number(options.runs);
    this.scale = Number(options.scale);
    if (!Number.isInteger(this.runs) || this.runs < 1) throw new Error("--runs takes a whole number from 1");
    if (!Number.isFinite(this.scale) || this.scale < 0.001) throw new Error("--scale takes a number from 0.001");
    if (options.peers !== undefined && !statSync(fromCaller(options.peers), { throwIfNoEntry: false })?.isDirectory())
      throw new Error(`--peers: ${options.peers} is not a folder`);
    const logs =
      logPaths.length > 0
        ? this.logPaths.map((path) => readFileSync(path))
        : KINDS.filter((kind) => kind !== "already coloured").map((kind) => generateLog(kind, 400_000));
    this.sample = Buffer.concat(logs.flatMap((log) => (log.at(-1) === 0x0a ? [log] : [log, Buffer.from("\n")])));
    this.deviceSample = options.device ? readFileSync(fromCaller(options.device)) : generateLog("device", MB);
  }

  /** The program of that name in the `--peers` folder. */
  peer(program: string): string | undefined {
    const path = this.options.peers === undefined ? undefined : join(fromCaller(this.options.peers), program);
    return path && existsSync(path) ? path : undefined;
  }

  /** Folders of failed builds whose causes are labelled. */
  get failureFolders(): string[] {
    return (this.options.failures ?? []).map(fromCaller);
  }

  /** The commit to race, or a folder in which one is built. */
  get earlierCommit(): string | undefined {
    const { against } = this.options;
    return against !== undefined && existsSync(join(fromCaller(against), "dist")) ? fromCaller(against) : against;
  }

  get tailspin(): string | undefined {
    const { peer } = this.options;
    return peer?.includes("/") ? fromCaller(peer) : (peer ?? this.peer("tspin"));
  }

  /** A file of `piece` over and over, and its size after `--scale`. `name` must tell pieces apart. */
  log(megabytes: number, name = "sample", piece = this.sample): Log {
    const bytes = Math.round(megabytes * MB * this.scale);
    return {
      path: writeRepeated(this.folder, `${name}-${megabytes}.log`, piece, bytes),
      size: bytes < 1000 * MB ? `${bytes / MB} MB` : `${bytes / (1000 * MB)} GB`,
      rate: (ms) => (1000 * bytes) / MB / ms,
    };
  }
}

export interface Log {
  path: string;
  size: string;
  /** In MB/s. */
  rate(ms: number): number;
}
