import { findLevelName, type LevelName, withoutSequences } from "../../kernel/index.js";
import { describeRecords, type RecordDescription } from "../../records/describe.js";
import { Needs } from "../../records/needs.js";
import { withoutLabels } from "../store/labels.js";
import { findRecordHeads, RecordWindow, type WindowOptions } from "./record-window.js";
import type { Records } from "./records.js";

export interface EventText {
  /** Its lines, without labels and colours. They are cut off once they are too long together. */
  lines: { start: number; text: Uint8Array }[];
  isCut: boolean;
}

/** The event that has the byte at `offset` is meant. */
export interface EventQuestion {
  offset: number;
  maxBytes: number;
}

export interface OpenedEvent extends EventText {
  /** As its label has it. A lone input has none. */
  input: string;
  /** What had to be guessed of that input's times. */
  timeDoubts: string[];
  /** Of its first line, as `--json` gives it. Nothing if the log has lost that line. */
  reading: (RecordDescription & { filterLevel: LevelName | undefined; hasOwnTime: boolean }) | undefined;
}

export function openEvent(records: Records, question: EventQuestion): OpenedEvent {
  const event: OpenedEvent = { ...readEvent(records, question), input: "", timeDoubts: [], reading: undefined };
  const [{ start }] = event.lines;
  const annotate: WindowOptions["annotate"] = (lines, input, starts) => {
    const line = starts.indexOf(start);
    if (line < 0) return [];
    event.input = input.name;
    event.timeDoubts = records.heads.of(input.name).timeDoubts;
    event.reading = {
      ...describeRecords(lines, [line])[0],
      filterLevel: findLevelName(lines.filterLevels[line]),
      hasOwnTime: !Number.isNaN(lines.stampTimes[line]),
    };
    return [];
  };
  const firstLine = records.lines.widen({ from: start, to: start + 1 });
  new RecordWindow(records).read(firstLine, { needs: Needs.Times, needsWholeRecords: true, annotate });
  return event;
}

export function readEvent(records: Records, { offset, maxBytes }: EventQuestion): EventText {
  const { store } = records.lines;
  const lines: EventText["lines"] = [];
  let room = maxBytes;
  for (const start of findEventLines(records, offset)) {
    if (room <= 0) return { lines, isCut: true };
    const limit = Math.min(start + room, store.size);
    const end = store.findLineEnd(start, limit);
    const bytes = store.read(start, end ?? limit);
    lines.push({
      start,
      text: new Uint8Array(withoutSequences(store.extent.hasLabels ? withoutLabels(bytes) : bytes)),
    });
    if (end === undefined) return { lines, isCut: limit < store.size };
    room -= bytes.length;
  }
  return { lines, isCut: false };
}

function findEventLines(records: Records, offset: number): number[] {
  const line = records.lines.widen({ from: offset, to: offset + 1 });
  const options = { needs: Needs.Levels, needsWholeRecords: true, annotate: () => [] };
  const input = new RecordWindow(records).read(line, options).find(({ starts }) => starts.includes(line.from));
  if (input === undefined) return [line.from];
  const heads = findRecordHeads(input);
  const head = heads[input.starts.indexOf(line.from)];
  return [...input.starts].filter((_, i) => heads[i] === head);
}
