// The rows in which a digest speaks for itself.
import { quote } from "shlex";
import { asText, writeCount } from "../text/plain-text.js";
import type { Collector } from "./collector.js";
import type { Row } from "./rows.js";
import { shorten } from "./shorten.js";

/** What is known of a run beside its lines. */
export interface Run {
  /** Names all inputs. */
  title: string;
  /** Whether an input can be opened again by its name. */
  isFile(name: string): boolean;
  /** The exit code of the command that was the only input. */
  status?: number;
}

/** A larger digest could not be held in memory while the log is read. */
export const MAX_DIGEST_BYTES = 1024 * 1024;
const MAX_NAME_BYTES = 80;
const LINES_BEFORE_HINT = 20;

export class Remarks {
  constructor(
    private readonly run: Run,
    private readonly maxBytes: number,
  ) {}

  /** `lead` is the number of the line at which the failure most likely begins. */
  heading({ name, linesRead }: Collector, lead: number | undefined): Row {
    const failure = this.run.status === 0 ? "the worst" : "the failure";
    const finding = lead === undefined ? "nothing looks like a failure" : `${failure} is at line ${lead}`;
    return { before: `${this.describe(name, linesRead)}; ${finding}` };
  }

  onNothing(linesRead: number): Row {
    return { before: this.describe(this.run.title, linesRead) + (linesRead > 0 ? "; the filters kept none" : "") };
  }

  /** Says how many inputs got no room, and whether a failure is among them. */
  onLeftOut(inputs: Collector[]): Row[] {
    if (inputs.length === 0) return [];
    const failed = inputs.filter(({ hasFailure }) => hasFailure).length;
    return [{ before: `Not shown: ${writeCount(inputs.length, "input")}, ${failed || "none"} with a sign of failure` }];
  }

  /** How to see more round that line of an input. */
  hint({ name }: Collector, line: number): Row {
    const ways: string[] = [];
    if (this.maxBytes < MAX_DIGEST_BYTES) ways.push(`add --max-bytes ${Math.min(4 * this.maxBytes, MAX_DIGEST_BYTES)}`);
    const word = quote(name.startsWith("-") ? `./${name}` : name);
    if (this.run.isFile(name) && this.fitName(word) === word)
      ways.push(`run: tspin --lines +${Math.max(1, line - LINES_BEFORE_HINT)} ${word}`);
    return { before: `To see more, ${ways.join(", or ") || "leave out --digest"}` };
  }

  private describe(name: string, lines: number): string {
    const { status } = this.run;
    return `${this.fitName(name)}: ${writeCount(lines, "line")}${status === undefined ? "" : `, exit code ${status}`}`;
  }

  private fitName(name: string): string {
    return shorten(asText(name), Math.min(MAX_NAME_BYTES, this.maxBytes / 8));
  }
}
