// W3C's extended log format, as IIS, CloudFront and Windows' firewall write it. Zeek's logs have the same shape.
import type { FieldKeys } from "../../kernel/index.js";
import { keysOf } from "./columns.js";
import { type Layout, nameColumns, type Table } from "./table.js";

const FIELDS = /^#Fields:?[ \t]+(\S.*)/i;
/** The standard has times in UTC. The firewall says where it differs. */
const LOCAL_TIME = /^#Time Format: *Local/im;

/** `head` has to open with directives. */
export function findW3cTable(head: string, given: FieldKeys | undefined): Table | undefined {
  const lines = head.startsWith("#") ? head.split(/\r\n?|\n/) : [];
  const firstRow = lines.findIndex((line) => line !== "" && !line.startsWith("#"));
  if (!lines.slice(0, firstRow < 0 ? undefined : firstRow).some((line) => FIELDS.test(line))) return undefined;
  const layouts = lines.map(readFieldsLine).filter((layout) => layout !== undefined);
  const [{ names, roles }] = layouts;
  return {
    isW3c: true,
    delimiter: " ",
    hasDecimalComma: false,
    layouts,
    header: undefined,
    titles: [],
    hasSureHeader: true,
    isInUtc: !LOCAL_TIME.test(head),
    fieldKeys: keysOf(names, roles, given),
  };
}

export function readFieldsLine(line: string): Layout | undefined {
  const list = FIELDS.exec(line)?.[1].trimEnd();
  if (list === undefined) return undefined;
  // Exchange parts names and cells with commas.
  const names = nameColumns(list.split(/[ \t]/.test(list) ? /[ \t]+/ : ","));
  const [date, time] = ["date", "time"].map((wanted) => names.findIndex((name) => name.toLowerCase() === wanted));
  const both = names.indexOf("date-time");
  if (both >= 0) return { names, roles: { time: both } };
  return { names, roles: date >= 0 && time >= 0 ? { date, time } : {} };
}
