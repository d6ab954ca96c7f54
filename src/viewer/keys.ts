// The one table of keys. The help is made from it, so the everyday keys come first.
import { Level } from "../kernel/index.js";
import { copy, toggleRange } from "./actions/copy.js";
import { cycleElapsed, toggleNumbers, togglePretty, toggleWrap } from "./actions/display.js";
import { askForFilter, cycleContext, setLevel, toggleFilters, undoFilters } from "./actions/filter.js";
import { cancel, drawDividerOrScroll, follow } from "./actions/follow.js";
import { askWhereToGo, goToError, goToLineOr, goToPercent } from "./actions/go-to.js";
import { askForOption, askForSecondZ } from "./actions/less-habits.js";
import { goToNextMark, toggleMark } from "./actions/marks.js";
import { goToEnd, goToStart } from "./actions/move.js";
import { openRecord } from "./actions/open-record.js";
import { askForPin } from "./actions/pin.js";
import { quit } from "./actions/quit.js";
import { askWhereToSave } from "./actions/save.js";
import { scrollPages, scrollRows, scrollSideways } from "./actions/scroll.js";
import { askForSearch, repeatSearch } from "./actions/search.js";
import { stepThroughTimeline, toggleTimeline } from "./actions/timeline.js";
import { askForQuery } from "./actions/where.js";
import type { Binding, KeyGroup } from "./binding.js";
import { openFieldList } from "./modes/field-list.js";
import { openFilterList } from "./modes/filter-list.js";
import { openHelp } from "./modes/help.js";
import { openPatternList } from "./modes/pattern-list.js";
import { pickWord } from "./modes/word-picker.js";

const takesCount = true;
const isGlobal = true;

export const KEY_GROUPS: KeyGroup[] = [
  {
    title: "Every day",
    bindings: [
      {
        keys: ["j", "Down", "Ctrl+N", "Ctrl+E"],
        help: "Down, up. 10j goes ten rows",
        action: scrollRows(1),
        takesCount,
      },
      { keys: ["k", "Up", "Ctrl+P", "Ctrl+Y"], action: scrollRows(-1), takesCount },
      { keys: ["Space", "f", "PgDn", "Ctrl+F", "Ctrl+V"], help: "A page down, up", action: scrollPages(1), takesCount },
      { keys: ["b", "PgUp", "Ctrl+B"], action: scrollPages(-1), takesCount },
      {
        keys: ["g", "Home", "<"],
        help: "The start, the end. 20G goes to line 20",
        action: goToLineOr(goToStart),
        takesCount,
      },
      { keys: ["G", "End", ">"], action: goToLineOr(goToEnd), takesCount },
      { keys: ["/"], help: "Search forwards, backwards. A capital makes case count", action: askForSearch(false) },
      { keys: ["?"], action: askForSearch(true) },
      { keys: ["n"], help: "The next hit, the one before", action: repeatSearch(false), takesCount },
      { keys: ["N"], action: repeatSearch(true), takesCount },
      { keys: ["e"], help: "The next error, the one before", action: goToError(false), takesCount },
      { keys: ["E"], action: goToError(true), takesCount },
      { keys: ["1"], help: "Errors only; warnings and up; info and up; every level", action: setLevel(Level.Error) },
      { keys: ["2"], action: setLevel(Level.Warn) },
      { keys: ["3"], action: setLevel(Level.Info) },
      { keys: ["4"], action: setLevel(Level.None) },
      { keys: ["&"], help: "Keep what matches; &!text hides it; & alone clears", action: askForFilter },
      { keys: ["*"], help: "Pick a word of the current line: keep, hide, find or colour it", action: pickWord },
      { keys: ["Tab"], help: "All filters off, and on again, staying on the current line", action: toggleFilters },
      { keys: ["L"], help: "List the filters and inputs, to switch, edit or remove them", action: openFilterList },
      { keys: ["U"], help: "Undo the last change of filters", action: undoFilters },
      { keys: [":"], help: "Go to a line (1200), a share (50%) or a time (10:30)", action: askWhereToGo },
      { keys: ["o"], help: "Open the current record, and show how it was read", action: openRecord },
      { keys: ["y"], help: "Copy the current record, or the range", action: copy },
      { keys: ["F"], help: "Follow. Scrolling up pauses it, and G resumes", action: follow },
      {
        keys: ["Esc", "Ctrl+C"],
        help: "Cancel a prompt, range or search, or stop following",
        action: cancel,
        isGlobal,
      },
      { keys: ["h", "H"], help: "This help; quit", action: ({ state }) => openHelp(state, KEY_GROUPS) },
      { keys: ["q", "Q"], action: quit },
    ],
  },
  {
    title: "Narrowing down",
    bindings: [
      { keys: ["="], help: "Keep by field or time: =status>=500, =time>14:30; = alone clears", action: askForQuery },
      { keys: ["c"], help: "Context round what is kept: 0, 2 or 5 lines", action: cycleContext },
      { keys: ["P"], help: "The patterns; there Enter keeps one, and x hides it", action: openPatternList },
      { keys: ["C"], help: "Count by a field; Enter keeps a value, and x hides it", action: openFieldList },
      { keys: ["t"], help: "The timeline of what is kept; a step later, earlier", action: toggleTimeline },
      { keys: ["]"], action: stepThroughTimeline(1) },
      { keys: ["["], action: stepThroughTimeline(-1) },
    ],
  },
  {
    title: "Showing",
    bindings: [
      { keys: ["+"], help: "Give a pattern a colour; + alone clears", action: askForPin },
      { keys: ["T"], help: "The time since the record above, or since the mark", action: cycleElapsed },
      { keys: ["p"], help: "JSON and logfmt pretty, or raw", action: togglePretty },
      { keys: ["w"], help: "Wrap or chop long lines; scroll sideways", action: toggleWrap },
      { keys: ["Left", "Alt+Left"], action: scrollSideways(-1), takesCount },
      { keys: ["Right", "Alt+Right"], action: scrollSideways(1), takesCount },
      { keys: ["#"], help: "Line numbers", action: toggleNumbers },
    ],
  },
  {
    title: "Other",
    bindings: [
      { keys: ["v"], help: "Start a range of lines, for y or s", action: toggleRange },
      { keys: ["s"], help: "Save what the filters keep, or the range", action: askWhereToSave },
      { keys: ["m"], help: "Mark the current line; go to the next mark", action: toggleMark },
      { keys: ["'"], action: goToNextMark },
      { keys: ["d", "Ctrl+D"], help: "Half a page down, up", action: scrollPages(0.5), takesCount },
      { keys: ["u", "Ctrl+U"], action: scrollPages(-0.5), takesCount },
      {
        keys: ["Enter"],
        help: "Draw a divider while following; else one row down",
        action: drawDividerOrScroll,
        takesCount,
      },
      { keys: ["%"], help: "As in less: 50%, -S, -N, ZZ and :q", action: goToPercent, takesCount },
      { keys: ["-"], action: askForOption },
      { keys: ["Z"], action: askForSecondZ },
      { keys: ["Ctrl+Z"], help: "Suspend; redraw", action: ({ display }) => display.suspend(), isGlobal },
      { keys: ["Ctrl+L"], action: ({ display }) => display.forget(), isGlobal },
    ],
  },
];

const BINDINGS = new Map(
  KEY_GROUPS.flatMap(({ bindings }) => bindings.flatMap((binding) => binding.keys.map((key) => [key, binding]))),
);

export function findBinding(key: string): Binding | undefined {
  return BINDINGS.get(key);
}
