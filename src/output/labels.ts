import { showControls } from "../highlight/ansi/show-controls.js";

/** No red, which would read as an error. */
const COLOR_CODES = [36, 35, 32, 33, 34, 96, 95, 92, 93, 94];
const WIDEST = 28;
const SEPARATOR = process.platform === "win32" ? /[/\\]/ : "/";
const WIDE_CHARACTER =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/gu;

/** The prefix of each file's lines: as little of its path as tells it from the others, in a column of one width. */
export class Labels {
  private readonly paths = new Set<string>();
  private readonly commands = new Set<string>();
  private prefixes: Map<string, Buffer> | undefined;

  constructor(private readonly isColored: boolean) {}

  add(path: string): void {
    if (!this.paths.has(path)) this.prefixes = undefined;
    this.paths.add(path);
  }

  /** A command is no path: its start says as much as its end. */
  addCommand(command: string): void {
    this.commands.add(command);
    this.add(command);
  }

  prefixFor(path: string): Buffer | undefined {
    this.add(path);
    this.prefixes ??= this.layOut([...this.paths]);
    return this.prefixes.get(path);
  }

  private layOut(paths: string[]): Map<string, Buffer> {
    const parts = paths.map((path) => (this.commands.has(path) ? [path] : path.split(SEPARATOR)));
    const full = shortestEndings(parts).map(showControls);
    const short = full.map(abbreviate);
    const repeated = findRepeated(short);
    const names = short.map((name, i) => (repeated.has(name) ? full[i] : name));
    const width = names.reduce((widest, name) => Math.max(widest, columns(name)), 0);
    return new Map(
      paths.map((path, i) => {
        const text = `${names[i]}${" ".repeat(width - columns(names[i]))} |`;
        return [
          path,
          Buffer.from(this.isColored ? `\x1b[${COLOR_CODES[i % COLOR_CODES.length]}m${text}\x1b[0m ` : `${text} `),
        ];
      }),
    );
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
