import type { Location } from "../patterns/masked-message.js";
import type { KeptBatch } from "../records/kept-records.js";
import { USUAL_STAMPS } from "../records/learn/habits.js";
import { lineAt } from "../records/line.js";
import { Link } from "../records/lines.js";

/** Counts what is read, whatever the filters keep, and tells where a line of the last batch stands. */
export class RecordCensus {
  lines = 0;
  records = 0;
  stamped = 0;
  /** What a line's number lacks of its position among all inputs. */
  private shift = 0;
  private readonly location: Location = { input: "", line: 0, position: 0, time: Number.NaN };

  /** A stamp here and there does not make a timeline. */
  get isTimed(): boolean {
    return this.stamped > 0 && this.stamped >= USUAL_STAMPS * this.records;
  }

  observe({ lines }: KeptBatch): void {
    const { count, links, numbers, opensInLine } = lines;
    this.lines += count - Number(opensInLine);
    this.shift = this.lines - numbers[count - 1];
    for (let line = 0; line < count; line++) {
      if (links[line] === Link.Attached) continue;
      this.records++;
      this.stamped += Number(lineAt(lines, line).hasStamp);
    }
  }

  /** The result is valid until the next call. */
  locate({ lines, input, positions }: KeptBatch, line: number): Location {
    const { location } = this;
    location.input = input.name;
    location.line = input.linesBefore() + lines.numbers[line];
    location.position = positions ? positions[line] : lines.numbers[line] + this.shift;
    location.time = lines.times[line];
    return location;
  }
}
