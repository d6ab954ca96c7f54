import { describeFilters, hidesAny } from "../filters.js";
import type { Layout } from "../layout.js";
import { ifKnown } from "../pending.js";
import type { View } from "../view.js";
import { drawBar, type Part } from "./bar.js";

export interface Status {
  title: string;
  /** What a key is waiting for. */
  activity: string | undefined;
}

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

export function drawStatusLine(view: View, layout: Layout, { title, activity }: Status): string {
  const { log, state } = view;
  const trouble = log.spool.trouble && `reading is paused: ${log.spool.trouble}`;
  return drawBar(
    [
      { text: title, rank: Rank.Name, loses: "start" },
      describePosition(view, layout),
      describeFlow(view),
      { text: log.exitStatus === undefined ? "" : `exit code ${log.exitStatus}`, rank: Rank.Outcome, isLoud: true },
      ...describeFiltering(view),
      describeHits(view),
      { text: state.message ?? activity ?? trouble ?? "", rank: Rank.Message, loses: "end", isLoud: true },
      { text: "h for help", rank: Rank.Hint },
    ],
    view.size.columns,
  );
}

export function count(amount: number, noun = ""): string {
  const digits = String(amount).replace(/\B(?=(?:\d{3})+$)/g, ",");
  return noun === "" ? digits : `${digits} ${noun}${amount === 1 ? "" : "s"}`;
}

export function percent(share: number): string {
  return `${Math.floor(100 * share)}%`;
}

function describePosition(view: View, layout: Layout): Part {
  const { numbers, log, state } = view;
  const current = view.findCurrent(layout);
  const bottom = layout.rows.at(-1);
  if (current === undefined || bottom === undefined) return { text: "", rank: Rank.Position };
  const { start, size } = log.store;
  const share = layout.showsEnd ? "(END)" : percent(Math.max(0, bottom.place - start) / (size - start));
  const [number, last] = [numbers.numberAt(current.place), numbers.lastNumber];
  const line = number === undefined ? "" : `line ${count(number)}`;
  const total = last === undefined ? "" : ` of ${count(last)}`;
  const column = state.shift > 0 ? `, column ${count(state.shift + 1)}` : "";
  const text = `${line}${total}${column}  ${share}`.replace(/^[, ]+/, "");
  return { text, rank: Rank.Position, brief: `${line} ${share}`.trim() };
}

function describeFlow({ log, state }: View): Part {
  const rank = Rank.Flow;
  if (state.following === "on") return { text: "following", rank };
  if (state.following === "paused") {
    const news = log.spooledLines - state.linesAtPause;
    return { text: `paused: ${count(news, "new line")}, G resumes`, brief: `paused: ${count(news)} new`, rank };
  }
  if (log.flow === "loading") return { text: "reading…", rank };
  return { text: log.flow === "open" ? "more may come: F follows" : "", brief: "F follows", rank: Rank.Name };
}

function describeFiltering({ state: { filters }, kept, numbers, log }: View): Part[] {
  const rank = Rank.Filters;
  if (!hidesAny(filters)) return [];
  if (kept === undefined) return [{ text: "filters off: Tab puts them back", brief: "filters off", rank }];
  const { before, after } = filters.context ?? {};
  const context = before === after ? `context ${before}` : `context ${before} before, ${after} after`;
  const text = [...describeFilters(filters), ...(filters.context ? [context] : [])].join(", ");
  const [last, first] = [numbers.lastNumber, numbers.numberAt(log.store.start)];
  const { progress, lines } = kept;
  const hidden = last === undefined || first === undefined ? undefined : Math.max(0, last - first + 1 - lines);
  const tally =
    progress !== undefined
      ? { text: `filtering ${percent(progress)}`, rank: Rank.Flow }
      : hidden === undefined
        ? { text: `${count(lines)} shown`, rank: Rank.Hidden }
        : {
            text: `${count(lines)} shown, ${count(hidden)} hidden`,
            brief: `${count(hidden)} hidden`,
            rank: Rank.Hidden,
          };
  return [{ text, rank, loses: "end" }, tally];
}

function describeHits({ state: { search, cursor }, hits }: View): Part {
  const rank = Rank.Hits;
  if (search === undefined || hits === undefined) return { text: "", rank };
  const { progress, pieces } = hits;
  const place = cursor?.isHit ? ifKnown(() => hits.rankOf(cursor.place)) : undefined;
  const total = progress === undefined ? count(pieces) : `${count(pieces)}+ (${percent(progress)})`;
  const brief = place ? `${count(place)}/${total}` : progress === undefined ? count(pieces, "hit") : `hits: ${total}`;
  return { text: `${search.isBackward ? "?" : "/"}${search.pattern.typed} ${brief}`, brief, rank };
}
