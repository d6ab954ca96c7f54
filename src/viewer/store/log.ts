import { isUtf8 } from "node:buffer";
import type { LineRange, Origin } from "../../input/source.js";
import { countLineFeeds } from "../../kernel/index.js";
import { HEAD_BYTES, LineEnds } from "../../records/line-ends.js";
import type { ReadSettings } from "../../records/read-settings.js";
import { Byte, wholeCharactersLength } from "../../support/bytes.js";
import { FileInPlace } from "./file-in-place.js";
import { SpoolLabels } from "./labels.js";
import { Notes } from "./notes.js";
import { Spool } from "./spool.js";
import { type InputStart, Store } from "./store.js";

export interface LogOptions {
  /** The path of the only input, if that is no command. */
  onlyPath: string | undefined;
  hasSeveralInputs: boolean;
  hasCommands?: boolean;
  range: LineRange;
  encoding: string | undefined;
  showsLabels: boolean;
  labelCodes?: string[];
  /** Its records are put in another order on their way to the spool. */
  isReordered?: boolean;
  reading?: ReadSettings;
  isColored: boolean;
  modifiedAt: number | undefined;
}

/** All that is being viewed: a file in place, what has been spooled after it, and tspin's own notes between the lines. */
export class Log {
  readonly file: FileInPlace | undefined;
  readonly store: Store;
  readonly spool: Spool;
  readonly notes = new Notes();
  readonly labels: SpoolLabels | undefined;
  readonly hasCommands: boolean;
  spooledLines = 0;
  /** `loading` until files have been read to their ends, then `watching`; `open` while a pipe may bring more. */
  flow: "loading" | "watching" | "open" | "ended" = "watching";
  exitStatus: number | undefined;
  onChange = (): void => {};
  private warning: string | undefined;
  private hasSniffed = false;
  private readonly hasEncoding: boolean;
  private readonly origins = new Map<string, Origin>();

  constructor(options: LogOptions) {
    const { onlyPath, range, encoding, showsLabels, reading, isColored, modifiedAt } = options;
    const hasLabels = showsLabels || options.hasSeveralInputs;
    const mayBeInPlace =
      onlyPath !== undefined && !hasLabels && !options.isReordered && !range.skippedLines && !range.lineCount;
    const file = mayBeInPlace ? FileInPlace.open(onlyPath, encoding, reading?.fieldKeys) : undefined;
    this.file = file;
    this.hasEncoding = encoding !== undefined;
    this.hasCommands = options.hasCommands === true;
    this.labels = hasLabels ? new SpoolLabels(isColored, options.labelCodes) : undefined;
    this.store = new Store({
      file: file?.fd,
      fileSize: file?.size ?? 0,
      spool: undefined,
      size: file?.size ?? 0,
      origin: file?.textStart ?? 0,
      firstNumber: 1 + (onlyPath === undefined ? 0 : (range.skippedLines ?? 0)),
      start: file?.findLastLines(range.lastLines) ?? 0,
      hasLabels,
      showsLabels,
      inputs: [],
      path: file?.path,
      reading,
      endsLinesWithCr: false,
      modifiedAt,
      generation: 0,
    });
    this.spool = new Spool({ onWritten: (fd, bytes) => this.grow(fd, bytes), onTrouble: () => this.onChange() });
    if (file === undefined) return;
    this.sniffLineEnds();
    const { head } = this;
    if (file.isBinary) this.warn(`${file.path} is not text, so it has no colour`);
    else if (encoding === undefined && !isUtf8(head.subarray(0, wholeCharactersLength(head))))
      this.warn("some bytes are not UTF-8: try --encoding windows-1252");
  }

  get head(): Buffer {
    return this.store.read(0, HEAD_BYTES);
  }

  /** As their labels have them. Nothing unless labels are shown. */
  get inputNames(): string[] {
    return this.store.extent.showsLabels ? (this.labels?.usedNames ?? []) : [];
  }

  setFlow(flow: Log["flow"]): void {
    this.flow = flow;
    if (flow === "ended" || (flow === "watching" && this.store.size > 0)) this.sniffLineEnds();
    this.onChange();
  }

  noteOpened(origin: Origin): void {
    if (this.labels) this.origins.set(origin.name, origin);
    else if (this.store.size === 0)
      this.store.extent = { ...this.store.extent, path: origin.name, modifiedAt: origin.modifiedAt };
  }

  /** Of several commands, the first to fail is the one that the status line keeps. */
  noteExit(status: number): void {
    this.exitStatus ||= status;
    this.onChange();
  }

  /** The lines are to have other colours. */
  repaint(): void {
    this.store.extent = { ...this.store.extent, generation: this.store.extent.generation + 1 };
    this.onChange();
  }

  /** For the status line. */
  warn(message: string): void {
    this.warning = message;
    this.onChange();
  }

  takeWarning(): string | undefined {
    const { warning } = this;
    this.warning = undefined;
    return warning;
  }

  /** Something became of an input. What it brings next starts a new line. */
  addNotice(message: string): void {
    this.checkFile();
    const { store } = this;
    if (store.size === store.extent.fileSize && !store.opensLine(store.size)) this.spool.write(Buffer.from("\n"));
    this.notes.add(store.size, { kind: "notice", text: message });
    this.onChange();
  }

  /** Lets go of the file in place, if its text is no longer there. */
  checkFile(): void {
    const { file, store } = this;
    if (file === undefined || store.extent.file === undefined || file.isIntact) return;
    const generation = store.extent.generation + 1;
    if (file.moveToCopy()) {
      store.extent = { ...store.extent, file: file.fd, generation };
      return;
    }
    store.extent = { ...store.extent, file: undefined, origin: file.size, start: file.size, generation };
    const text = `${file.path} shrank or was rewritten, so the lines that it had are gone`;
    this.notes.add(file.size, { kind: "notice", text });
    this.warn(text);
  }

  private grow(spool: number, bytes: Buffer): void {
    const { extent } = this.store;
    const modifiedAt = this.flow === "watching" ? undefined : extent.modifiedAt;
    const newInputs = this.labels?.findNewInputs(bytes, extent.size) ?? [];
    const describe = (input: InputStart): InputStart => this.withOrigin(input);
    // Files that are followed go on being written to.
    const known = this.flow === "loading" ? extent.inputs : extent.inputs.map(describe);
    const inputs = newInputs.length > 0 ? [...known, ...newInputs.map(describe)] : known;
    this.store.extent = { ...extent, spool, size: extent.size + bytes.length, modifiedAt, inputs };
    this.spooledLines += countLineFeeds(bytes);
    if (this.store.size >= HEAD_BYTES) this.sniffLineEnds();
    this.onChange();
  }

  private withOrigin(input: InputStart): InputStart {
    const origin = this.origins.get(input.path);
    return { ...input, isStored: !this.hasEncoding && origin?.stored !== undefined, modifiedAt: origin?.modifiedAt };
  }

  private sniffLineEnds(): void {
    if (this.hasSniffed) return;
    this.hasSniffed = true;
    const { extent } = this.store;
    const ends = new LineEnds();
    ends.observe(this.head);
    if (!extent.hasLabels && ends.terminator === Byte.CarriageReturn)
      this.store.extent = { ...extent, endsLinesWithCr: true, generation: extent.generation + 1 };
  }
}
