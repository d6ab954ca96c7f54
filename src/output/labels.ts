import { showControls } from "../highlight/ansi/show-controls.js";

/** No red, which would read as an error. */
const COLOR_CODES = [36, 35, 32, 33, 34, 96, 95, 92, 93, 94];
const WIDEST = 28;
const WIDE_CHARACTER =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/gu;

/** The prefix of each file's lines: as little of its path as tells it from the others, in a column of one width. */
export class Labels {
  private readonly paths = new Set<string>();
  private prefixes: Map<string, Buffer> | undefined;

  constructor(private readonly isColored: boolean) {}

  add(path: string): void {
    if (!this.paths.has(path)) this.prefixes = undefined;
    this.paths.add(path);
  }

  prefixFor(path: string): Buffer | undefined {
    this.add(path);
    this.prefixes ??= this.layOut([...this.paths]);
    return this.prefixes.get(path);
  }

  private layOut(paths: string[]): Map<string, Buffer> {
    const full = shortestEndings(paths).map(showControls);
    const short = full.map(abbreviate);
    const names = short.map((name, i) => (short.indexOf(name) === short.lastIndexOf(name) ? name : full[i]));
    const width = Math.max(...names.map(columns));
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

function shortestEndings(paths: string[]): string[] {
  const parts = paths.map((path) => path.split(process.platform === "win32" ? /[/\\]/ : "/"));
  const endings: (string | undefined)[] = paths.map(() => undefined);
  for (let depth = 1; endings.includes(undefined); depth++) {
    const tried = parts.map((own) => own.slice(-depth).join("/"));
    for (const [i, ending] of tried.entries()) {
      if (depth >= parts[i].length || tried.indexOf(ending) === tried.lastIndexOf(ending)) endings[i] ??= ending;
    }
  }
  return endings as string[];
}

function abbreviate(name: string): string {
  const characters = [...name];
  if (characters.length <= WIDEST) return name;
  return `${characters.slice(0, WIDEST / 2).join("")}…${characters.slice(1 - WIDEST / 2).join("")}`;
}

function columns(text: string): number {
  return [...text.replace(/\p{M}/gu, "").replace(WIDE_CHARACTER, "  ")].length;
}
