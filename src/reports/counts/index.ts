// What the command uses. It is a bundle of its own, with its own kernel, so that other runs read none of it.
import type { TextOptions } from "../text/text-style.js";
import { FieldTally } from "./field-tally.js";
import { type GroupOptions, GroupTally } from "./group-tally.js";
import { TopGroups } from "./groups.js";
import { listFieldWarnings, listGroupNotes, listGroupWarnings } from "./notes.js";
import type { ValueTally } from "./value-tally.js";
import { writeFields } from "./write-fields.js";
import { writeGroups } from "./write-groups.js";
import { writeFieldsAsJson, writeGroupsAsJson } from "./write-json.js";
import { writeFieldsAsRows, writeGroupsAsRows } from "./write-rows.js";

export { hasUnicode } from "../text/chart.js";
export { writeCount } from "../text/plain-text.js";

export { ValuePacker } from "./value-packer.js";
export type { ValueRecipe } from "./value-reader.js";

/** JSON, rows for a pipe, or a table for a person. */
export type Form = "json" | "rows" | { title: string; options: TextOptions };

export interface Counts {
  tally: ValueTally;
  /** The text for stdout, and what is to be said after it on stderr. */
  write(top: number, form: Form): { text: Iterable<string>; remarks(): string[] };
}

export function countFields(namesInputs: boolean): Counts {
  const tally = new FieldTally(namesInputs);
  const writeText = (top: number, form: Form): Iterable<string> => {
    if (form === "json") return writeFieldsAsJson(tally, top);
    return form === "rows" ? writeFieldsAsRows(tally, top) : writeFields(tally, top, form.title, form.options);
  };
  return { tally, write: (top, form) => ({ text: writeText(top, form), remarks: () => listFieldWarnings(tally) }) };
}

export function countGroups(options: GroupOptions): Counts {
  const tally = new GroupTally(options);
  const write: Counts["write"] = (top, form) => {
    const groups = new TopGroups(tally, top);
    const remarks = (): string[] => listGroupWarnings(tally);
    if (form === "json") return { text: writeGroupsAsJson(tally, groups), remarks };
    if (form !== "rows") return { text: writeGroups(tally, groups, form.title, form.options), remarks };
    return { text: writeGroupsAsRows(tally, groups), remarks: () => [...listGroupNotes(tally, groups), ...remarks()] };
  };
  return { tally, write };
}
