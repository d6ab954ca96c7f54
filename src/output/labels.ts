import { showControls } from "../support/show-controls.js";
import { IS_WINDOWS } from "../support/system.js";

/** No red, which would read as an error. */
const COLOR_CODES = ["36", "35", "32", "33", "34", "96", "95", "92", "93", "94"];
const WIDEST = 28;
const SEPARATOR = IS_WINDOWS ? /[/\\]/ : "/";
const WIDE_CHARACTER =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/gu;

/**
 * The prefix of each file's lines: as little of its path as tells it from the others, in a column of one width.
 * A file that turns up after the first line has been shown leaves the others' names as they are.
 */
export class Labels {
  private readonly paths = new Set<string>();
  private readonly commands = new Set<string>();
  /** By path. Undefined until the first label is asked for. */
  private names: Map<string, { name: string; color: string }> | undefined;
  private readonly taken = new Set<string>();
  private readonly prefixes = new Map<string, Buffer>();
  private width = 0;

  /** `codes` are what goes between `ESC [` and `m`. */
  constructor(
    private readonly isColored: boolean,
    private readonly codes = COLOR_CODES,
  ) {}

  add(path: string): void {
    if (this.paths.has(path)) return;
    this.paths.add(path);
    if (this.names) this.name(path, this.findFreeName(path));
  }

  /** A command is no path: its start says as much as its end. */
  addCommand(command: string): void {
    this.commands.add(command);
    this.add(command);
  }

  prefixFor(path: string): Buffer | undefined {
    this.add(path);
    if (this.names === undefined) this.nameAll();
    if (!this.prefixes.has(path)) this.prefixes.set(path, this.layOut(path));
    return this.prefixes.get(path);
  }

  /** How many columns that prefix takes. */
  indentFor(path: string): number {
    return this.prefixFor(path) ? this.width + " | ".length : 0;
  }

  private nameAll(): void {
    const paths = [...this.paths];
    const full = shortestEndings(paths.map((path) => this.split(path))).map(showControls);
    const short = full.map(abbreviate);
    const repeated = findRepeated(short);
    for (const [i, path] of paths.entries()) this.name(path, repeated.has(short[i]) ? full[i] : short[i]);
  }

  private findFreeName(path: string): string {
    const parts = this.split(path);
    const endings = parts.map((_, i) => showControls(parts.slice(-1 - i).join("/")));
    return [...endings.map(abbreviate), ...endings].find((name) => !this.taken.has(name)) ?? showControls(path);
  }

  private split(path: string): string[] {
    return this.commands.has(path) ? [path] : path.split(SEPARATOR);
  }

  private name(path: string, name: string): void {
    this.names ??= new Map();
    this.names.set(path, { name, color: this.codes[this.names.size % this.codes.length] });
    this.taken.add(name);
    if (columns(name) <= this.width) return;
    this.width = columns(name);
    this.prefixes.clear();
  }

  private layOut(path: string): Buffer {
    const { name = "", color } = this.names?.get(path) ?? {};
    const text = `${name}${" ".repeat(this.width - columns(name))} |`;
    return Buffer.from(this.isColored ? `\x1b[${color}m${text}\x1b[0m ` : `${text} `);
  }
}

function shortestEndings(parts: string[][]): string[] {
  const endings: (string | undefined)[] = parts.map(() => undefined);
  for (let depth = 1; endings.includes(undefined); depth++) {
    const tried = parts.map((own) => own.slice(-depth).join("/"));
    const repeated = findRepeated(tried);
    for (const [i, ending] of tried.entries()) {
      if (depth >= parts[i].length || !repeated.has(ending)) endings[i] ??= ending;
    }
  }
  return endings as string[];
}

function findRepeated(names: string[]): Set<string> {
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  for (const name of names) (seen.has(name) ? repeated : seen).add(name);
  return repeated;
}

function abbreviate(name: string): string {
  const characters = [...name];
  if (characters.length <= WIDEST) return name;
  return `${characters.slice(0, WIDEST / 2).join("")}…${characters.slice(1 - WIDEST / 2).join("")}`;
}

function columns(text: string): number {
  return [...text.replace(/\p{M}/gu, "").replace(WIDE_CHARACTER, "  ")].length;
}
