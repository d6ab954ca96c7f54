import type { IBufferLine, Terminal } from "@xterm/headless";

interface Colors {
  background: string;
  foreground: string;
}

interface Run {
  column: number;
  text: string;
  style: string;
  behind: string | undefined;
}

const CELL = { width: 8.4, height: 20 };
const MARGIN = 16;
const BASIC =
  "1d1f21 f0616d 8cc265 e5c062 5aa7f5 c98be8 4fc1d0 d7dae0 6b7280 ff7b86 a5e075 f5d57f 7dbcff de9bff 6fdbe8 ffffff".split(
    " ",
  );

const DARK: Colors = { background: "#1d1f21", foreground: "#c5c8c6" };
const LIGHT: Colors = { background: "#ffffff", foreground: "#1d1f21" };

/** All that an emulated terminal holds, as an SVG. */
export function drawTerminal(terminal: Terminal, title: string, isLight: boolean): string {
  const colors = isLight ? LIGHT : DARK;
  const { active } = terminal.buffer;
  const lines = Array.from({ length: active.length }, (_, row) => active.getLine(row)).filter(
    (line) => line !== undefined,
  );
  const width = Math.max(...lines.map((line) => line.translateToString(true).length)) * CELL.width + 2 * MARGIN;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${Math.ceil(width)}" height="${lines.length * CELL.height + 2 * MARGIN}" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14">
<title>${title}</title>
<rect width="100%" height="100%" rx="8" fill="${colors.background}"/>
${lines
  .map((line, row) =>
    findRuns(line, colors)
      .map((run) => drawRun(run, row))
      .join(""),
  )
  .join("\n")}
</svg>`;
}

/** Neighbouring cells of one style, with blanks apart, so that no viewer's handling of spaces matters. */
function findRuns(line: IBufferLine, { background, foreground }: Colors): Run[] {
  const runs: Run[] = [];
  for (let column = 0; column < line.length; column++) {
    const cell = line.getCell(column);
    if (!cell) continue;
    const front = cell.isFgDefault() ? foreground : colorOf(cell.getFgColor(), cell.isFgRGB());
    const back = cell.isBgDefault() ? undefined : colorOf(cell.getBgColor(), cell.isBgRGB());
    const [fill, behind] = cell.isInverse() ? [back ?? background, front] : [front, back];
    const isBlank = cell.getChars().trim() === "";
    if (isBlank && behind === undefined) continue;
    const style = isBlank
      ? ""
      : [
          `fill="${fill}"`,
          cell.isBold() && 'font-weight="bold"',
          cell.isItalic() && 'font-style="italic"',
          cell.isDim() && 'opacity=".6"',
          cell.isUnderline() && 'text-decoration="underline"',
        ]
          .filter(Boolean)
          .join(" ");
    const last = runs.at(-1);
    if (last?.style === style && last.behind === behind && last.column + last.text.length === column)
      last.text += cell.getChars();
    else runs.push({ column, text: cell.getChars(), style, behind });
  }
  return runs;
}

function drawRun({ column, text, style, behind }: Run, row: number): string {
  const x = (MARGIN + column * CELL.width).toFixed(1);
  const y = MARGIN + row * CELL.height;
  const length = (text.length * CELL.width).toFixed(1);
  const box = behind
    ? `<rect x="${x}" y="${y + 1}" width="${length}" height="${CELL.height - 2}" shape-rendering="crispEdges" fill="${behind}"/>`
    : "";
  if (style === "") return box;
  return `${box}<text x="${x}" y="${y + 15}" textLength="${length}" ${style}>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</text>`;
}

function colorOf(value: number, isRgb: boolean): string {
  if (isRgb) return `#${value.toString(16).padStart(6, "0")}`;
  if (value < 16) return `#${BASIC[value]}`;
  const step = (place: number): number => [0, 95, 135, 175, 215, 255][Math.floor((value - 16) / place) % 6];
  return `rgb(${(value >= 232 ? Array(3).fill(8 + 10 * (value - 232)) : [36, 6, 1].map(step)).join(",")})`;
}
