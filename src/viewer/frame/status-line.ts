import { describeContext, describeFilters, hidesAny } from "../filters.js";
import type { Layout } from "../layout.js";
import { ifKnown } from "../pending.js";
import { forDisplay } from "../typed-pattern.js";
import type { View } from "../view.js";
import { drawBar, type Part } from "./bar.js";
import { count, percent } from "./numbers.js";

export interface Status {
  title: string;
  /** What a key is waiting for. */
  activity: string | undefined;
}

/** Where room is short, the first of these gives way first. */
enum Rank {
  Hint,
  Name,
  Hidden,
  Position,
  Filters,
  Flow,
  Hits,
  Outcome,
  Message,
}

/** What the filters' captions leave for the other parts, at least. */
const COLUMNS_BESIDE_FILTERS = 20;

export function drawStatusLine(view: View, layout: Layout, { title, activity }: Status): string {
  const { log, state } = view;
  const trouble = log.spool.trouble && `reading is paused: ${log.spool.trouble}`;
  const range = state.rangeStart === undefined ? undefined : "range: y copies, s saves, Esc ends it";
  return drawBar(
    [
      ...describeFiltering(view),
      describeInputs(view, title),
      describePosition(view, layout),
      describeFlow(view),
      describeGoneFiles(view),
      { text: log.exitStatus === undefined ? "" : `exit code ${log.exitStatus}`, rank: Rank.Outcome, isLoud: true },
      describeHits(view),
      { text: state.message ?? activity ?? trouble ?? range ?? "", rank: Rank.Message, loses: "end", isLoud: true },
      { text: "h for help", rank: Rank.Hint },
    ],
    view.size.columns,
  );
}

function describeInputs({ log }: View, title: string): Part {
  const inputs = log.labels?.usedNames.length ?? 1;
  if (inputs < 2) return { text: title, rank: Rank.Name, loses: "start" };
  return { text: title, brief: count(inputs, log.hasCommands ? "input" : "file"), rank: Rank.Name };
}

function describePosition(view: View, layout: Layout): Part {
  const { numbers, log, state } = view;
  const current = view.findCurrent(layout);
  const bottom = layout.rows.at(-1);
  if (current === undefined || bottom === undefined) return { text: "", rank: Rank.Position };
  const { start, size } = log.store;
  const share = layout.showsEnd ? "(END)" : percent(Math.max(0, bottom.location - start) / (size - start));
  const number = numbers.numberAt(current.location);
  const line = number === undefined ? "" : `line ${count(number)}`;
  const total = numbers.lastNumber === undefined ? "" : ` of ${count(numbers.lastNumber)}`;
  const column = state.shift > 0 ? `, column ${count(state.shift + 1)}` : "";
  const text = `${line}${total}${column}  ${share}`.replace(/^[, ]+/, "");
  return { text, rank: Rank.Position, brief: `${line}${column} ${share}`.replace(/^[, ]+/, "") };
}

function describeFlow({ log, state, kept }: View): Part {
  const rank = Rank.Flow;
  if (state.following === "on")
    return { text: state.goneFiles.length < (log.labels?.usedNames.length ?? 1) ? "following" : "", rank };
  if (state.following === "paused") {
    const { size, lines } = state.pausedAt;
    const news = kept && log.store.size > size ? ifKnown(() => kept.countFrom(size)) : log.spooledLines - lines;
    if (news === undefined) return { text: "paused, G resumes", brief: "paused", rank };
    return { text: `paused: ${count(news, "new line")}, G resumes`, brief: `paused: ${count(news)} new`, rank };
  }
  if (log.flow === "loading") return { text: "reading…", rank };
  return { text: log.flow === "open" ? "more may come: F follows" : "", brief: "F follows", rank: Rank.Name };
}

function describeGoneFiles({ state: { goneFiles, following } }: View): Part {
  const part = { rank: Rank.Outcome, isLoud: true };
  if (goneFiles.length === 0 || following === "off") return { ...part, text: "" };
  if (goneFiles.length > 1) return { ...part, text: `${goneFiles.length} files are gone` };
  return { ...part, text: `${goneFiles[0]} is gone; waiting for it`, brief: "a file is gone" };
}

function describeFiltering(view: View): Part[] {
  const { filters } = view.state;
  const rank = Rank.Filters;
  if (!hidesAny(filters)) return [];
  if (view.kept === undefined) return [{ text: "filters off: Tab puts them back", brief: "filters off", rank }];
  const text = [...describeFilters(filters), ...(filters.context ? [describeContext(filters.context)] : [])].join(", ");
  const minColumns = view.state.message ? undefined : view.size.columns - COLUMNS_BESIDE_FILTERS;
  return [{ text, rank, loses: "end", minColumns }, describeKept(view)];
}

function describeKept({ kept, numbers, log }: View): Part {
  const { progress, lines = 0 } = kept ?? {};
  if (progress !== undefined) return { text: `filtering ${percent(progress)}`, rank: Rank.Flow };
  const first = numbers.numberAt(log.store.start);
  if (numbers.lastNumber === undefined || first === undefined)
    return { text: `${count(lines)} shown`, rank: Rank.Hidden };
  const hiddenLines = Math.max(0, numbers.lastNumber - first + 1 - lines);
  const [shown, hidden] = [`${count(lines)} shown`, `${count(hiddenLines)} hidden`];
  // The smaller number says more.
  return { text: `${shown}, ${hidden}`, brief: lines <= hiddenLines ? shown : hidden, rank: Rank.Hidden };
}

function describeHits({ state: { search, hit }, hits }: View): Part {
  const rank = Rank.Hits;
  if (search === undefined || hits === undefined) return { text: "", rank };
  const { progress, pieces } = hits;
  const ordinal = hit && ifKnown(() => hits.rankOf(hit.location));
  const total = progress === undefined ? count(pieces) : `${count(pieces)}+ (${percent(progress)})`;
  const alone = progress === undefined ? count(pieces, "hit") : `hits: ${total}`;
  const brief = ordinal ? `${count(ordinal)}/${total}` : alone;
  return { text: `${search.isBackward ? "?" : "/"}${forDisplay(search.matcher.pattern.typed)} ${brief}`, brief, rank };
}
