import { shorten } from "../../support/widths.js";
import type { Binding, KeyGroup } from "../binding.js";
import type { State } from "../state.js";
import { styled } from "../text/styles.js";
import { TextPanel } from "./text-panel.js";

const KEY_COLUMNS = 13;
const MIN_HELP_COLUMNS = 10;

export function openHelp(state: State, groups: KeyGroup[]): void {
  state.mode = new TextPanel(state, "Help", (columns) => groups.flatMap((group) => describeGroup(group, columns)));
}

function describeGroup({ title, bindings }: KeyGroup, columns: number): string[] {
  const helpColumns = Math.max(MIN_HELP_COLUMNS, columns - KEY_COLUMNS - 2);
  const rows = joinRows(bindings).flatMap(({ keys, help }) =>
    wrapWords(help, helpColumns).map((words, i) => {
      const row = shorten(` ${(i === 0 ? keys.join(" ") : "").padEnd(KEY_COLUMNS)} ${words}`, columns);
      return styled("bold", row.slice(0, KEY_COLUMNS + 1)) + row.slice(KEY_COLUMNS + 1);
    }),
  );
  return [styled("faint", shorten(title, columns)), ...rows];
}

function joinRows(bindings: Binding[]): { keys: string[]; help: string }[] {
  const rows: { keys: string[]; help: string }[] = [];
  for (const { keys, help } of bindings) {
    if (help !== undefined) rows.push({ keys: [], help });
    rows.at(-1)?.keys.push(keys[0]);
  }
  return rows;
}

function wrapWords(text: string, columns: number): string[] {
  return text.match(new RegExp(`\\S.{0,${columns - 1}}(?= |$)|\\S+`, "g")) ?? [];
}
