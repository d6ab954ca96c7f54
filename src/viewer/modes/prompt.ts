import { shorten, splitCharacters, widthOf } from "../../support/widths.js";
import type { PromptContext } from "../context.js";
import type { Key } from "../terminal/key-decoder.js";
import { asPlainText } from "../text/styled-text.js";
import { styled } from "../text/styles.js";
import type { Mode } from "./mode.js";

export interface PromptOptions {
  label: string;
  /** Shown while nothing has been typed. */
  hint: string;
  /** Prompts of one name share their history. */
  history: string;
  /** What it starts with. */
  text?: string;
  /** Keys that act at once while nothing has been typed. */
  firstKeys?: Record<string, () => void>;
  onEnter(text: string): void;
}

/** The text before the cursor, and after it. */
type Line = [string, string];

const LONGEST_TEXT = 4096;
/** More code units than a character has. */
const NEAR = 64;

const last = (text: string): string => splitCharacters(text.slice(-NEAR)).at(-1) ?? "";
const first = (text: string): string => splitCharacters(text.slice(0, NEAR))[0] ?? "";
const withoutLast = (text: string): string => text.slice(0, text.length - last(text).length);

/** As in a shell, a word is a run of letters and digits. */
const firstWord = (text: string): string => /^[^\p{L}\p{M}\p{N}]*[\p{L}\p{M}\p{N}]*/u.exec(text)?.[0] ?? "";
const lastWord = (text: string): string => firstWord([...text].reverse().join(""));
const cutAt = (text: string, at: number): Line => [text.slice(0, at), text.slice(at)];

const EDITS: [keys: string[], edit: (before: string, after: string) => Line][] = [
  [["Left", "Ctrl+B"], (before, after) => [withoutLast(before), last(before) + after]],
  [["Right", "Ctrl+F"], (before, after) => [before + first(after), after.slice(first(after).length)]],
  [["Home", "Ctrl+A"], (before, after) => ["", before + after]],
  [["End", "Ctrl+E"], (before, after) => [before + after, ""]],
  [["Backspace"], (before, after) => [withoutLast(before), after]],
  [["Delete", "Ctrl+D"], (before, after) => [before, after.slice(first(after).length)]],
  [["Alt+b", "Alt+B", "Alt+Left"], (before, after) => cutAt(before + after, before.length - lastWord(before).length)],
  [["Alt+f", "Alt+F", "Alt+Right"], (before, after) => cutAt(before + after, before.length + firstWord(after).length)],
  [["Alt+Backspace"], (before, after) => [before.slice(0, before.length - lastWord(before).length), after]],
  [["Alt+d", "Alt+D"], (before, after) => [before, after.slice(firstWord(after).length)]],
  [["Ctrl+U"], (_before, after) => ["", after]],
  [["Ctrl+K"], (before) => [before, ""]],
  [["Ctrl+W"], (before, after) => [before.slice(0, before.trimEnd().lastIndexOf(" ") + 1), after]],
];

/** Asks for a line of text, which is edited as in a shell. */
export function openPrompt(context: PromptContext, options: PromptOptions): void {
  context.state.mode = new Prompt(context, options);
}

class Prompt implements Mode {
  readonly parent: Mode | undefined;
  private line: Line;
  /** The history as it is being edited, with the new line last. */
  private readonly drafts: string[];
  private draft: number;

  constructor(
    private readonly context: PromptContext,
    private readonly options: PromptOptions,
  ) {
    this.parent = context.state.mode;
    this.line = [options.text ?? "", ""];
    this.drafts = [...context.history.of(options.history), ""];
    this.draft = this.drafts.length - 1;
  }

  onKey({ name, text }: Key): void {
    const [before, after] = this.line;
    const isEmpty = before + after === "";
    const edit = EDITS.find(([keys]) => keys.includes(name))?.[1];
    const act = isEmpty ? this.options.firstKeys?.[name] : undefined;
    if (name === "Enter") this.submit(before + after);
    else if (act || (name === "Backspace" && isEmpty)) {
      this.close();
      act?.();
    } else if (name === "Up" || name === "Ctrl+P") this.recall(this.draft - 1);
    else if (name === "Down" || name === "Ctrl+N") this.recall(this.draft + 1);
    else if (edit) this.line = edit(before, after);
    else this.line = [before + asOneLine(text.slice(0, LONGEST_TEXT - before.length - after.length)), after];
  }

  drawLastRow(columns: number): { text: string; cursor: number } {
    const { label, hint } = this.options;
    const [before, after] = this.line.map(asPlainText);
    const left = shorten(label + before, columns - 1, "start");
    const room = columns - widthOf(left);
    const right = before + after === "" ? styled("faint", shorten(` ${hint}`, room)) : shorten(after, room);
    return { text: left + right, cursor: widthOf(left) };
  }

  private submit(text: string): void {
    this.context.history.add(this.options.history, text);
    this.close();
    this.options.onEnter(text);
  }

  private close(): void {
    this.context.state.mode = this.parent;
  }

  private recall(draft: number): void {
    if (!(draft in this.drafts)) return;
    this.drafts[this.draft] = this.line.join("");
    this.draft = draft;
    this.line = [this.drafts[draft], ""];
  }
}

/** A line that was copied whole brings its line feed along. */
function asOneLine(text: string): string {
  return text
    .split(/[\r\n]+/)
    .filter(Boolean)
    .join(" ");
}
