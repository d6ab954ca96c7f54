import { ExportSplitter } from "../records/exports/export-splitter.js";
import { MidExport } from "../records/exports/mid-export.js";
import { type LineOutlet, LineProcessor, type LineSettings } from "./line-processor.js";
import { needsWholeLines } from "./record-settings.js";

/** Exports are split only where records matter: here, or for a viewer that reads the output. Else no text changes. */
export function createProcessor(settings: LineSettings, outlet: LineOutlet, isForViewer = false): LineProcessor {
  const splitsExports = isForViewer || needsWholeLines(settings);
  return splitsExports ? new ExportProcessor(settings, outlet) : new LineProcessor(settings, outlet);
}

/** A processor that is given each record of a JSON export as a line. */
class ExportProcessor extends LineProcessor {
  private readonly splitter: ExportSplitter;
  private readonly findMidExport: () => MidExport | undefined;
  /** Whether the end of an unfinished line is waited for. */
  private readonly waitsForLines: boolean;
  private midExport: MidExport | undefined;
  private hasBegun = false;
  /** The splitter is asked once in each pause. */
  private hasNews = false;

  constructor(settings: LineSettings, outlet: LineOutlet) {
    super(settings, outlet);
    const keys = settings.reading?.fieldKeys;
    this.splitter = new ExportSplitter(keys, outlet.onWarning, outlet.onDamage);
    this.waitsForLines = needsWholeLines(settings);
    this.findMidExport = () => {
      const head = outlet.head?.();
      return head && MidExport.from(head, keys, this.splitter);
    };
  }

  /** A pause in a download must not be taken for a prompt, which would end the wait for an export's records. */
  override get hasUnfinishedLine(): boolean {
    return this.splitter.isHolding ? this.waitsForLines : super.hasUnfinishedLine;
  }

  override get isHolding(): boolean {
    return super.isHolding || (this.splitter.isHolding && this.hasNews);
  }

  override push(chunk: Buffer): void {
    if (chunk.length === 0) return;
    if (!this.hasBegun) this.midExport = this.findMidExport();
    this.hasBegun = this.hasNews = true;
    super.push((this.midExport ?? this.splitter).push(chunk));
  }

  override settle(): boolean {
    return this.splitter.isOff && this.midExport === undefined && super.settle();
  }

  override tick(): void {
    if (this.hasNews) super.push(this.splitter.release(false));
    this.hasNews = false;
    super.tick();
  }

  override flush(): void {
    super.push(this.splitter.release(true));
    super.flush();
  }

  override end(): void {
    if (this.midExport) super.push(this.midExport.end());
    super.push(this.splitter.end());
    super.end();
  }
}
