import { appendFileSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { attempt } from "../support/errors.js";
import { once } from "../support/once.js";

const MAX_PER_PROMPT = 200;
/** With more lines than this, the file is written anew with only those that are remembered. */
const MAX_LINES = 2000;
/** What is searched for may be a secret. */
const PRIVATE_FILE = { mode: 0o600 };
const PRIVATE_FOLDER = { mode: 0o700, recursive: true };
const LINE = /^([a-z ]+)\t(.+)$/s;

/**
 * What was typed at each prompt. The file has a line for each entry: the prompt's name, a tab and the text. Entries are
 * appended, so several viewers can share it. Where it cannot be read or written, the history lasts for the run.
 */
export class History {
  private readonly byPrompt = once(() => this.load());

  constructor(private readonly path: string | undefined) {}

  /** The oldest first. */
  of(prompt: string): string[] {
    return [...(this.byPrompt().get(prompt) ?? [])];
  }

  add(prompt: string, text: string): void {
    const { path } = this;
    if (text === "" || text === this.of(prompt).at(-1)) return;
    remember(this.byPrompt(), prompt, text);
    if (path === undefined) return;
    attempt(() => {
      mkdirSync(dirname(path), PRIVATE_FOLDER);
      if (isPlainOrAbsent(path)) appendFileSync(path, `${prompt}\t${text}\n`, PRIVATE_FILE);
    });
  }

  private load(): Map<string, Set<string>> {
    const { path } = this;
    const byPrompt = new Map<string, Set<string>>();
    if (path === undefined) return byPrompt;
    const text = attempt(() => (isPlainOrAbsent(path) ? readFileSync(path, "utf8") : "")) ?? "";
    const lines = text.split(/\r?\n/).filter(Boolean);
    const entries = lines.map((line) => LINE.exec(line)).filter((entry) => entry !== null);
    for (const [, prompt, typed] of entries) remember(byPrompt, prompt, typed);
    // A file with anything else in it may be the user's own, and is never replaced.
    if (lines.length > MAX_LINES && entries.length === lines.length) attempt(() => rewrite(path, byPrompt));
    return byPrompt;
  }
}

function remember(byPrompt: Map<string, Set<string>>, prompt: string, text: string): void {
  const texts = byPrompt.get(prompt) ?? new Set();
  texts.delete(text);
  texts.add(text);
  const [oldest] = texts;
  if (texts.size > MAX_PER_PROMPT) texts.delete(oldest);
  byPrompt.set(prompt, texts);
}

/** Opening a pipe or a device could block. */
function isPlainOrAbsent(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? true;
}

function rewrite(path: string, byPrompt: Map<string, Set<string>>): void {
  const lines = [...byPrompt].flatMap(([prompt, texts]) => [...texts].map((text) => `${prompt}\t${text}\n`));
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, lines.join(""), { ...PRIVATE_FILE, flag: "wx" });
  renameSync(draft, path);
}
