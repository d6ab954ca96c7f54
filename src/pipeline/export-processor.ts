import { ExportSplitter } from "../records/exports/export-splitter.js";
import { MidExport } from "../records/exports/mid-export.js";
import { Needs } from "../records/needs.js";
import { type LineOutlet, LineProcessor, type LineSettings } from "./line-processor.js";
import { findNeeds, needsWholeLines } from "./record-settings.js";
import { countingRows, TableWatch } from "./table-watch.js";

/** Exports are split only where records matter: here, or for a viewer that reads the output. Else no text changes. */
export function createProcessor(settings: LineSettings, outlet: LineOutlet, isForViewer = false): LineProcessor {
  const splitsExports = isForViewer || needsWholeLines(settings);
  return splitsExports ? new ExportProcessor({ ...settings }, outlet) : new LineProcessor(settings, outlet);
}

/** A processor that is given each record of a JSON export as a line, and that reads records wherever it finds a table. */
class ExportProcessor extends LineProcessor {
  private readonly splitter: ExportSplitter;
  private readonly findMidExport: () => MidExport | undefined;
  /** Whether the end of an unfinished line is waited for. */
  private readonly waitsForLines: boolean;
  private readonly tableWatch: TableWatch | undefined;
  private midExport: MidExport | undefined;
  private hasBegun = false;
  /** The splitter is asked once in each pause. */
  private hasNews = false;

  constructor(settings: LineSettings, outlet: LineOutlet) {
    super(settings, outlet);
    const keys = settings.reading?.fieldKeys;
    this.splitter = new ExportSplitter(keys, (message) => outlet.onWarning?.(message));
    this.waitsForLines = needsWholeLines(settings);
    this.findMidExport = () => {
      const head = outlet.head?.();
      return head && MidExport.from(head, keys, this.splitter);
    };
    const readRows = (): void => {
      settings.keeperNeeds = Math.max(findNeeds(settings), Needs.Levels);
      settings.limit &&= countingRows(settings.limit);
      this.prepareSteps();
    };
    const goesByLines = findNeeds(settings) < Needs.Levels || settings.limit?.countsLines;
    if (settings.filter && goesByLines)
      this.tableWatch = new TableWatch(settings.reading ?? {}, () => outlet.head?.(), readRows);
  }

  /** A pause in a download must not be taken for a prompt, which would end the wait for an export's records. */
  override get hasUnfinishedLine(): boolean {
    return this.splitter.isHolding || this.tableWatch?.isHolding ? this.waitsForLines : super.hasUnfinishedLine;
  }

  override get isHolding(): boolean {
    return super.isHolding || this.tableWatch?.isHolding === true || (this.splitter.isHolding && this.hasNews);
  }

  override push(chunk: Buffer): void {
    if (chunk.length === 0) return;
    if (!this.hasBegun) this.midExport = this.findMidExport();
    this.hasBegun = this.hasNews = true;
    this.pass((this.midExport ?? this.splitter).push(chunk));
  }

  override tick(): void {
    if (this.hasNews) this.pass(this.splitter.release(false));
    this.hasNews = false;
    this.releaseFirstLines();
    super.tick();
  }

  override flush(): void {
    this.pass(this.splitter.release(true));
    this.releaseFirstLines();
    super.flush();
  }

  override end(): void {
    if (this.midExport) this.pass(this.midExport.end());
    this.pass(this.splitter.end());
    super.end();
  }

  private pass(bytes: Buffer): void {
    super.push(this.tableWatch?.push(bytes) ?? bytes);
  }

  private releaseFirstLines(): void {
    if (this.tableWatch) super.push(this.tableWatch.release());
  }
}
