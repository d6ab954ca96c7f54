import { addFilter, textFilter } from "../actions/filter.js";
import { stayOnCurrentLine } from "../actions/move.js";
import { togglePin } from "../actions/pin.js";
import { isOnScreen, reveal } from "../actions/reveal.js";
import { startSearch } from "../actions/search.js";
import type { HostContext } from "../context.js";
import { drawBar } from "../frame/bar.js";
import type { MayWait } from "../pending.js";
import type { Key } from "../terminal/key-decoder.js";
import { findWords, type Word } from "../text/words.js";
import { patternForWord } from "../typed-pattern.js";
import type { Mode } from "./mode.js";

const NEXT_KEYS = ["Right", "Tab", "l", "w", "Space", "*", "j", "Down"];
const PREVIOUS_KEYS = ["Left", "Shift+Tab", "h", "b", "k", "Up"];

/** The keys that follow are the picker's even while its line has yet to be found, so they wait for that. */
export function pickWord(context: HostContext): void {
  const picker = new WordPicker(context);
  context.state.mode = picker;
  context.jumps.add(() => picker.begin(), { onDropped: () => picker.close() });
}

/** Points at one word of the current line after another, beginning with the one that looks most like an id. */
class WordPicker implements Mode {
  private words: Word[] = [];
  private index = 0;
  private location = -1;
  private isDone = false;

  constructor(private readonly context: HostContext) {}

  get picked(): Mode["picked"] {
    const word = this.words[this.index];
    return word && { location: this.location, from: word.from, to: word.to };
  }

  begin(): MayWait<void> {
    const { context } = this;
    const row = context.view.requireCurrent();
    stayOnCurrentLine(context);
    // With the cursor on it, all of a chopped line is painted.
    this.words = row ? findWords(context.view.rows.lineAt(row.location).text) : [];
    if (row === undefined || this.words.length === 0) {
      this.close();
      return context.say("there is no word to pick");
    }
    this.location = row.location;
    const scores = this.words.map(({ score }) => score);
    this.choose(scores.indexOf(Math.max(...scores)));
  }

  close(): void {
    if (this.context.state.mode === this) this.context.state.mode = undefined;
  }

  onKey({ name }: Key): void {
    const use = this.findUse(name);
    if (use || name === "q") this.close();
    this.context.jumps.add(() => {
      const { words, index } = this;
      if (words.length === 0 || this.isDone) return;
      this.isDone = use !== undefined;
      if (use) use(words[index].text);
      else if (NEXT_KEYS.includes(name)) this.choose((index + 1) % words.length);
      else if (PREVIOUS_KEYS.includes(name)) this.choose((index + words.length - 1) % words.length);
      else if (name === "Home" || name === "End") this.choose(name === "Home" ? 0 : words.length - 1);
    });
  }

  drawLastRow(columns: number): { text: string } {
    const keys = "arrows choose, Enter keeps, x hides, / finds, + colours, y copies";
    const parts = [
      { text: this.words[this.index]?.text ?? "", rank: 1, loses: "end" as const, isLoud: true, minColumns: 12 },
      { text: keys, brief: "arrows choose, Enter keeps, x hides, / finds, + colours", rank: 2 },
    ];
    return { text: drawBar(parts, columns) };
  }

  private findUse(key: string): ((word: string) => void) | undefined {
    const { context } = this;
    if (key === "Enter" || key === "&") return (word) => this.keep(word);
    if (key === "x" || key === "!") return (word) => addFilter(context, textFilter(patternForWord(word), true));
    if (key === "+" || key === "c") return (word) => togglePin(context, patternForWord(word));
    if (key === "/" || key === "?") return (word) => this.search(word, key === "?");
    if (key !== "y") return undefined;
    return (word) => {
      context.display.copy(Buffer.from(word));
      context.say(`copied ${word}`);
    };
  }

  /** What led up to the line matters as much as what follows it, so the line leaves room above. */
  private keep(word: string): void {
    const { state, view } = this.context;
    addFilter(this.context, textFilter(patternForWord(word), false));
    state.anchor = { ...state.anchor, screenRow: Math.max(state.anchor.screenRow, Math.floor(view.height / 2)) };
  }

  /** The word itself counts as the last hit, so the search goes to the next. */
  private search(word: string, isBackward: boolean): void {
    const { context, location } = this;
    context.state.hit = { location, index: this.words[this.index].from };
    startSearch(context, patternForWord(word), { isBackward, isRepeat: true });
  }

  private choose(index: number): void {
    const { context, location } = this;
    const word = this.words[index];
    this.index = index;
    if (!isOnScreen(context.view, context.view.layOut(), location, word)) reveal(context, location, word);
  }
}
