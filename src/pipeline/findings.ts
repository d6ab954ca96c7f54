import { hasCondition } from "../filter/spec.js";
import type { RecordSettings } from "./record-settings.js";

/** What the records of an input have shown, for the warnings that the user is owed. */
export interface Findings {
  hasLine: boolean;
  hasLevel: boolean;
  hasTime: boolean;
}

/** Where an option had nothing to go by. An input that was rotated has several findings under its name. */
export function describeFindings(settings: RecordSettings, byInput: ReadonlyMap<string, Findings[]>): string[] {
  const inputs = [...byInput].filter(([, all]) => all.some(({ hasLine }) => hasLine));
  const sayOfThoseWithout = (found: keyof Findings, message: string): string[] => {
    const names = inputs.filter(([, all]) => !all.some((findings) => findings[found])).map(([name]) => name);
    if (names.length === 0) return [];
    return [names.length === inputs.length ? message : `${listSome(names)}: ${message}`];
  };
  const { filter } = settings;
  const warnings: string[] = [];
  if (filter && hasCondition(filter.spec, "level"))
    warnings.push(...sayOfThoseWithout("hasLevel", "no line had a level, so --level let nothing through"));
  const effect = describeEffectOfNoTime(settings);
  if (effect) warnings.push(...sayOfThoseWithout("hasTime", `no record had a time, so ${effect}`));
  return [...warnings, ...(filter?.warnings ?? [])];
}

function describeEffectOfNoTime({ filter, merges, sorts, timeFormat }: RecordSettings): string | undefined {
  if (filter && hasCondition(filter.spec, "since")) return "--since let nothing through";
  if (filter && hasCondition(filter.spec, "until")) return "--until left nothing out";
  if (merges) return `${sorts ? "--sort" : "--merge"} could not put it in order`;
  return timeFormat && "--time changed nothing";
}

function listSome(names: string[]): string {
  return names.length > 3 ? `${names.slice(0, 2).join(", ")} and ${names.length - 2} more` : names.join(", ");
}
