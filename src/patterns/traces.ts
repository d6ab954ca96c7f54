// A record with a trace goes by more than its first line. A crash goes by its exception's line, and a logged error by
// its own words and that line.
import { Level } from "../kernel/index.js";
import { type Line, lineAt } from "../records/line.js";
import { type Lines, Link } from "../records/lines.js";

/** No exception is looked for further below a record's first line. */
const MAX_LINES = 2000;
/** Python draws a margin beside a group of exceptions. */
const GROUP_LINE = /^ *\| (?=[\w.]*ExceptionGroup: )/;

/** What has been seen so far of a record that may have a trace. In its texts, a character stands for a byte. */
export class Trace {
  readonly isCrash: boolean;
  /** Later lines will change nothing. */
  isSettled: boolean;
  private exception = "";
  private replacesHeadline: boolean;
  /** As Rust's `thread 'main' panicked at a.rs:2:5:` does, whose message is the next line. */
  private announcesMessage: boolean;
  private isInPythonFrames = false;
  private lines = 0;

  constructor(first: Line) {
    this.isCrash = first.isCrash || first.isException;
    this.isSettled = first.isException && !first.isCrash;
    this.replacesHeadline = first.isCrash;
    this.announcesMessage = first.isCrash && first.body.endsWith(":");
  }

  /** The headline of the whole record, if that is not the one of its first line. */
  complete(headline: () => string): string | undefined {
    const { exception } = this;
    if (exception === "") return undefined;
    const own = this.replacesHeadline ? "" : headline();
    if (own.includes(exception)) return undefined;
    return exception.endsWith(own) ? exception : `${own.replace(/:$/, "")}: ${exception}`;
  }

  extend(line: Line): void {
    if (line.isBlank) return;
    const isAnnounced = this.announcesMessage && !line.isIndented;
    this.announcesMessage = false;
    if (++this.lines > MAX_LINES) this.isSettled = true;
    else if (line.isFrame) {
      // Python names the exception below its frames, and the others above.
      this.isInPythonFrames ||= line.isException;
      this.isSettled = !this.isInPythonFrames;
    } else if (isAnnounced || this.namesException(line)) {
      this.replacesHeadline &&= !isAnnounced;
      this.exception = Buffer.from(line.body.replace(GROUP_LINE, "").trim()).toString("latin1");
      this.isSettled = true;
    }
  }

  private namesException(line: Line): boolean {
    if (this.isInPythonFrames) return !line.isIndented || line.isException;
    if (this.isCrash && GROUP_LINE.test(line.body)) return true;
    // Node's `error: duplicate key` names no class.
    return line.isException || (line.isAboveFrame && !line.isCrash && /^\w+: ./.test(line.body));
  }
}

/** Follows the records of one input that may have a trace. */
export class TraceReader {
  private readonly open = new Map<number, Trace>();

  /** Returns those that open in the batch, by their first lines. It uses the kernel. */
  read(lines: Lines): Map<number, Trace> {
    const { count, links, levels, records, closes } = lines;
    const { open } = this;
    const opened = new Map<number, Trace>();
    for (let line = Number(lines.opensInLine); line < count; line++) {
      if (open.size > 0) this.settle(closes[line]);
      if (links[line] === Link.Attached) {
        const trace = open.size > 0 ? open.get(records[line]) : undefined;
        trace?.extend(lineAt(lines, line));
        if (trace?.isSettled) open.delete(records[line]);
      } else if (levels[line] >= Level.Warn) {
        const first = lineAt(lines, line);
        const isOneLine = line + 1 < count && closes[line + 1] === records[line];
        if (isOneLine && !first.isCrash) continue;
        const trace = new Trace(first);
        opened.set(line, trace);
        if (!trace.isSettled) open.set(records[line], trace);
      }
    }
    return opened;
  }

  private settle(record: number): void {
    const trace = this.open.get(record);
    if (trace) trace.isSettled = true;
    this.open.delete(record);
  }
}
