// The rows in which a digest speaks for itself.

import { cutLine } from "../../support/cut-line.js";
import { quotePath } from "../../support/quote-path.js";
import { asText, writeCount } from "../text/plain-text.js";
import type { Part } from "./layout.js";
import type { Row } from "./rows.js";

/** What is known of a run beside its lines. */
export interface Run {
  /** Names all inputs. */
  title: string;
  /** Whether an input can be opened again by its name. */
  isFile(name: string): boolean;
  /** The exit code of the command that was the only input. */
  status?: number;
  /** It was stopped before its end. */
  isCutShort?: boolean;
}

/** A larger digest could not be held in memory while the log is read. */
export const MAX_DIGEST_BYTES = 1024 * 1024;
const MAX_NAME_BYTES = 80;
/** The hint's range of lines, round the failure, and the most that it prints where lines are long. */
const HINT = { before: 20, after: 60, longLine: 400, bytes: 32_768 };

export class Remarks {
  constructor(
    private readonly run: Run,
    private readonly maxBytes: number,
  ) {}

  heading({ input, log, lead, verdict, failures }: Part): Row {
    const worst =
      lead === undefined
        ? undefined
        : `${verdict === "failed" ? "the failure" : "the worst"} is at line ${log.numberOf(lead)}`;
    const finding =
      verdict === "passed"
        ? ["the run passed", worst].filter(Boolean).join("; ")
        : (worst ?? "nothing looks like a failure");
    const heads = { input: input.name, lines: input.linesRead, verdict, failures: failures.distinct.length };
    return { before: `${this.describe(input.name, input.linesRead)}; ${finding}`, heads };
  }

  onNothing(linesRead: number): Row {
    return { before: this.describe(this.run.title, linesRead) + (linesRead > 0 ? "; the filters kept none" : "") };
  }

  /** Says how many inputs got no room, and whether a failure is among them. */
  onLeftOut(parts: Part[]): Row[] {
    if (parts.length === 0) return [];
    const failed = parts.filter(({ lead, verdict }) => lead !== undefined && verdict !== "passed").length;
    return [{ before: `Not shown: ${writeCount(parts.length, "input")}, ${failed || "none"} with a sign of failure` }];
  }

  /** How to see more round the failure, or of the end. */
  hint({ input, log, lead }: Part): Row {
    const { name, lastLine } = input;
    const line = lead === undefined ? lastLine : log.numberOf(lead);
    const range = `${Math.max(1, line - HINT.before)}-${Math.min(lastLine, line + HINT.after)}`;
    const bound = input.longestLine > HINT.longLine ? ` --max-bytes ${HINT.bytes}` : "";
    const ways: string[] = [];
    if (this.maxBytes < MAX_DIGEST_BYTES) ways.push(`add --max-bytes ${Math.min(4 * this.maxBytes, MAX_DIGEST_BYTES)}`);
    const word = quotePath(name);
    if (this.run.isFile(name) && this.fitName(word) === word) ways.push(`run: tspin --lines ${range}${bound} ${word}`);
    return { before: `To see more, ${ways.join(", or ") || "leave out --digest"}` };
  }

  private describe(name: string, lines: number): string {
    const { status } = this.run;
    return `${this.fitName(name)}: ${writeCount(lines, "line")}${status === undefined ? "" : `, exit code ${status}`}`;
  }

  private fitName(name: string): string {
    return cutLine(asText(name), Math.min(MAX_NAME_BYTES, this.maxBytes / 8));
  }
}
