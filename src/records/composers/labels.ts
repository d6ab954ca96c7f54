// A block of `label: value` lines is one record, as gcloud, Event Viewer and PowerShell write them. It is read as an object.
import { Column, LineFlag, roleOfKey } from "../../kernel/index.js";
import { type Composer, type ReadLines, UNFINISHED } from "./composer.js";
import { findTextEnd } from "./members.js";

const SEPARATOR = "---";
const LABEL = /^( *)([A-Za-z@][\w.@/-]*(?: \w+)?) *:(?: +(.*))?$/;
const TIME_LINE = /^\w*(?:time|date)\w* *: +\S*(?: \S*)?\d:\d\d:\d\d\S*(?: [AP]M)?\r?$/im;
/** Event Viewer's message follows this label, and is not indented. */
const FREE_TEXT = "Description";

type Block = { [label: string]: string | Block };

/** The label with which a log's blocks open, or else the separator. Nothing if its head shows no blocks. */
export function findBlockOpener(head: Buffer): string | undefined {
  const text = head.toString("latin1").trimStart();
  const lines = TIME_LINE.test(text) ? text.split(/\r?\n/, 200) : [];
  if (lines[0] === SEPARATOR) return SEPARATOR;
  const labels = lines.map((line) => LABEL.exec(line)?.[2] ?? "");
  return labels[0] && labels[1] && labels.some((label) => roleOfKey(label) === "level") ? labels[0] : undefined;
}

export function createLabelComposer(opener: string): Composer {
  const opens = (written: string): boolean => written === SEPARATOR || LABEL.exec(written)?.[2] === opener;
  return {
    compose(lines, first) {
      const written = [readLine(lines, first)];
      if (!opens(written[0])) return undefined;
      let isInText = false;
      for (let line = first + 1; line < lines.table.count; line++) {
        const next = readLine(lines, line);
        const isOpener = next === SEPARATOR || (opens(next) && written.at(-1) !== SEPARATOR && next[0] !== " ");
        if (isOpener || !(isInText || /^(?:\s|- |$)/.test(next) || LABEL.test(next)))
          return toObject(lines, first, written);
        isInText ||= next === `${FREE_TEXT}:`;
        written.push(next);
      }
      return lines.isLast ? toObject(lines, first, written) : UNFINISHED;
    },
  };
}

function readLine(lines: ReadLines, line: number): string {
  return lines.text.toString("utf8", lines.table.startOf(line), findTextEnd(lines, line));
}

function toObject({ table }: ReadLines, first: number, written: string[]): ReturnType<Composer["compose"]> {
  if (!written.some((line) => TIME_LINE.test(line))) return undefined;
  table.rows[first * Column.Count + Column.Flags] = LineFlag.Opens;
  const members = written.map((_, i) => first + i);
  return { members, text: Buffer.from(JSON.stringify(readBlock(written.filter((line) => line !== SEPARATOR)))) };
}

/** What is indented under a label is a block of its own if the label has no value, and else the value's next lines. */
function readBlock(lines: string[]): Block {
  const block: Block = Object.create(null);
  for (let at = 0, end = 1; at < lines.length; at = end++) {
    const [, , label = "", value = ""] = LABEL.exec(lines[at]) ?? [];
    while (end < lines.length && (label === FREE_TEXT ? lines[end] !== "Event Xml:" : !/^\S/.test(lines[end]))) end++;
    const indent = lines[at + 1]?.search(/\S|$/);
    const below = lines.slice(at + 1, end).map((line) => line.slice(Math.min(indent, line.search(/\S|$/))));
    const text = [value.replace(/^[|>][+-]?$/, ""), ...below].join("\n").trim();
    const isNested = value === "" && label !== FREE_TEXT && LABEL.test(below[0] ?? "");
    if (label) block[label === FREE_TEXT ? "message" : label] ??= isNested ? readBlock(below) : unquote(text);
  }
  return block;
}

function unquote(text: string): string {
  return text.replace(/^(['"])(.*)\1$/s, "$2");
}
