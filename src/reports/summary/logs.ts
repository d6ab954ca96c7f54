// What the summary keeps for each log. An input and its rotated copies are one log.

import { nameOfLog } from "../../input/log-order.js";
import { type Series, SeriesList } from "./durations.js";
import { Writer } from "./writers.js";

const MAX_WRITERS = 1024;
const MAX_REMEMBERED_SOURCES = 4096;

export class Logs {
  readonly series = new SeriesList();
  readonly writers: Writer[] = [];
  private readonly byName = new Map<string, Log>();

  get count(): number {
    return this.byName.size;
  }

  of(input: string): Log {
    const name = nameOfLog(input);
    const log = this.byName.get(name) ?? new Log(name, this);
    this.byName.set(name, log);
    return log;
  }

  /** Nothing if there are too many. */
  createWriter(log: string, source?: string): Writer | undefined {
    if (this.writers.length === MAX_WRITERS) return undefined;
    const writer = new Writer(log, source);
    this.writers.push(writer);
    return writer;
  }
}

export class Log {
  readonly writer: Writer | undefined;
  private readonly seriesByKind = new Map<number, Series | undefined>();
  private readonly sourcesByHash = new Map<number, Writer | undefined>();
  private readonly sourcesByName = new Map<string, Writer>();

  constructor(
    readonly name: string,
    private readonly logs: Logs,
  ) {
    this.writer = logs.createWriter(name);
  }

  /** `kind` is a hash of what was timed. */
  seriesOf(kind: number, hasUnit: boolean, isTimed: boolean): Series | undefined {
    const key = (kind << 2) | (Number(hasUnit) << 1) | Number(isTimed);
    const series = this.seriesByKind.get(key) ?? this.logs.series.create(this.name, hasUnit, isTimed);
    if (series) this.seriesByKind.set(key, series);
    return series;
  }

  /** Several hashes may have one name, as the processes of a program do. */
  sourceOf(hash: number, record: { readWriterName(): string }): Writer | undefined {
    const { sourcesByHash, sourcesByName } = this;
    const known = sourcesByHash.get(hash);
    if (known !== undefined || sourcesByHash.has(hash)) return known;
    const name = record.readWriterName();
    const writer = name === "" ? undefined : (sourcesByName.get(name) ?? this.logs.createWriter(this.name, name));
    if (writer) sourcesByName.set(name, writer);
    if (sourcesByHash.size === MAX_REMEMBERED_SOURCES) sourcesByHash.clear();
    sourcesByHash.set(hash, writer);
    return writer;
  }
}
