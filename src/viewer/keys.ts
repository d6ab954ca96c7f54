// The one table of keys. The help is made from it.
import { Level } from "../kernel/index.js";
import { copyRecord } from "./actions/copy.js";
import { askForFilter, cycleContext, setLevel, toggleFilters } from "./actions/filter.js";
import { cancel, drawDividerOrScroll, follow } from "./actions/follow.js";
import { askWhereToGo, goToError } from "./actions/go-to.js";
import { goToNextMark, toggleMark } from "./actions/marks.js";
import { goToEnd, goToStart, scrollPages, scrollRows, scrollSideways, toggle } from "./actions/move.js";
import { openRecord } from "./actions/open-record.js";
import { togglePretty } from "./actions/pretty.js";
import { askWhereToSave } from "./actions/save.js";
import { askForSearch, repeatSearch } from "./actions/search.js";
import { stepThroughTimeline, toggleTimeline } from "./actions/timeline.js";
import { askForQuery } from "./actions/where.js";
import { openHelp } from "./modes/help.js";
import { PatternList } from "./modes/pattern-list.js";
import type { Viewer } from "./viewer.js";

export type Action = (viewer: Viewer) => void;

export interface Binding {
  keys: string[];
  help: string;
  action: Action;
  /** It works at a prompt and in a panel too. */
  isGlobal?: boolean;
}

export interface KeyGroup {
  title: string;
  bindings: Binding[];
}

/** A file that is being saved is finished first, unless the key is pressed again. */
function quit(viewer: Viewer): void {
  const { chores, setup, lastMessage } = viewer;
  const waiting = "quitting once this is saved: q again quits now";
  if (lastMessage === waiting) chores.clear();
  chores.add(setup.onQuit);
  if (chores.isWaiting) viewer.say(waiting);
}

export const KEY_GROUPS: KeyGroup[] = [
  {
    title: "Moving",
    bindings: [
      { keys: ["j", "Down"], help: "One row down", action: scrollRows(1) },
      { keys: ["k", "Up"], help: "One row up", action: scrollRows(-1) },
      { keys: ["Space", "f", "PgDn"], help: "One page down", action: scrollPages(1) },
      { keys: ["b", "PgUp"], help: "One page up", action: scrollPages(-1) },
      { keys: ["d"], help: "Half a page down", action: scrollPages(0.5) },
      { keys: ["u"], help: "Half a page up", action: scrollPages(-0.5) },
      { keys: ["g", "Home"], help: "To the start", action: goToStart },
      { keys: ["G", "End"], help: "To the end; resume following", action: goToEnd },
      { keys: ["Left"], help: "Scroll left", action: scrollSideways(-1) },
      { keys: ["Right"], help: "Scroll right", action: scrollSideways(1) },
      { keys: [":"], help: "Go to a line (1200), a share (50%) or a time (10:30)", action: askWhereToGo },
    ],
  },
  {
    title: "Finding",
    bindings: [
      { keys: ["/"], help: "Search by regex; a capital makes case count", action: askForSearch(false) },
      { keys: ["?"], help: "Search backwards", action: askForSearch(true) },
      { keys: ["n"], help: "The next hit", action: repeatSearch(false) },
      { keys: ["N"], help: "The previous hit", action: repeatSearch(true) },
      { keys: ["e"], help: "The next error", action: goToError(false) },
      { keys: ["E"], help: "The previous error", action: goToError(true) },
      { keys: ["m"], help: "Mark the current line, or unmark it", action: toggleMark },
      { keys: ["'"], help: "The next mark", action: goToNextMark },
    ],
  },
  {
    title: "Filtering",
    bindings: [
      { keys: ["&"], help: "Keep the records that match; &!text drops them; & alone clears", action: askForFilter },
      {
        keys: ["="],
        help: "Keep the records whose fields match, as in =status>=500; = alone clears",
        action: askForQuery,
      },
      { keys: ["1"], help: "Errors only", action: setLevel(Level.Error) },
      { keys: ["2"], help: "Warnings and up", action: setLevel(Level.Warn) },
      { keys: ["3"], help: "Info and up", action: setLevel(Level.Info) },
      { keys: ["4"], help: "Every level", action: setLevel(Level.None) },
      { keys: ["Tab"], help: "All filters off, and on again, staying on the current line", action: toggleFilters },
      { keys: ["c"], help: "Context round what is kept: 0, 2 or 5 lines", action: cycleContext },
    ],
  },
  {
    title: "At a glance",
    bindings: [
      { keys: ["t"], help: "The timeline of what the filters keep", action: toggleTimeline },
      { keys: ["]"], help: "One step later on the timeline", action: stepThroughTimeline(1) },
      { keys: ["["], help: "One step earlier", action: stepThroughTimeline(-1) },
      {
        keys: ["P"],
        help: "The patterns; there Enter keeps one, and x hides it",
        action: (viewer) => viewer.open(new PatternList(viewer)),
      },
    ],
  },
  {
    title: "Following",
    bindings: [
      { keys: ["F"], help: "Follow; scrolling up pauses it", action: follow },
      { keys: ["Enter"], help: "Draw a divider while following; else one row down", action: drawDividerOrScroll },
      { keys: ["Esc", "Ctrl+C"], help: "Cancel a prompt or search, or stop following", action: cancel, isGlobal: true },
    ],
  },
  {
    title: "Other",
    bindings: [
      { keys: ["p"], help: "JSON and logfmt pretty, or raw", action: togglePretty },
      { keys: ["o"], help: "Open the current record, its JSON indented", action: openRecord },
      { keys: ["w"], help: "Wrap or chop long lines", action: toggle("wraps") },
      { keys: ["#"], help: "Line numbers", action: toggle("showsNumbers") },
      { keys: ["y"], help: "Copy the current record", action: copyRecord },
      { keys: ["s"], help: "Save what the filters keep", action: askWhereToSave },
      { keys: ["Ctrl+Z"], help: "Suspend", action: ({ display }) => display.suspend(), isGlobal: true },
      { keys: ["Ctrl+L"], help: "Redraw", action: ({ display }) => display.forget(), isGlobal: true },
      { keys: ["h"], help: "This help", action: (viewer) => viewer.open(openHelp(viewer.state, KEY_GROUPS)) },
      { keys: ["q"], help: "Quit", action: quit },
    ],
  },
];

/** The other keys that less has for the same, which the help leaves out. */
const ALIASES: Record<string, string> = {
  "Ctrl+N": "j",
  "Ctrl+E": "j",
  "Ctrl+P": "k",
  "Ctrl+Y": "k",
  "Ctrl+F": "f",
  "Ctrl+V": "f",
  "Ctrl+B": "b",
  "Ctrl+D": "d",
  "Ctrl+U": "u",
  "<": "g",
  ">": "G",
  H: "h",
  Q: "q",
};

const BINDINGS = new Map(
  KEY_GROUPS.flatMap(({ bindings }) => bindings.flatMap((binding) => binding.keys.map((key) => [key, binding]))),
);

export function findBinding(key: string): Binding | undefined {
  return BINDINGS.get(ALIASES[key] ?? key);
}
