// Draws tspin's real output as an SVG:  npx tsx scripts/screenshot.ts [--light] [tspin's arguments] > picture.svg
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import xterm, { type IBufferLine } from "@xterm/headless";

interface Run {
  column: number;
  text: string;
  style: string;
  behind: string | undefined;
}

const COLUMNS = 160;
const CELL = { width: 8.4, height: 20 };
const MARGIN = 16;
const BASIC =
  "1d1f21 f0616d 8cc265 e5c062 5aa7f5 c98be8 4fc1d0 d7dae0 6b7280 ff7b86 a5e075 f5d57f 7dbcff de9bff 6fdbe8 ffffff".split(
    " ",
  );

const isLight = process.argv[2] === "--light";
const [background, foreground] = isLight ? ["#ffffff", "#1d1f21"] : ["#1d1f21", "#c5c8c6"];
const bin = fileURLToPath(new URL("../bin/tspin.js", import.meta.url));
const output = execFileSync(process.execPath, [bin, "--print", "--rgb", ...process.argv.slice(isLight ? 3 : 2)]);
const terminal = new xterm.Terminal({
  cols: COLUMNS,
  rows: 1,
  scrollback: 1000,
  convertEol: true,
  allowProposedApi: true,
});
await new Promise<void>((done) => terminal.write(output.toString().trimEnd(), done));

const { active } = terminal.buffer;
const lines = Array.from({ length: active.length }, (_, row) => active.getLine(row)).filter(
  (line) => line !== undefined,
);
const width = Math.max(...lines.map((line) => line.translateToString(true).length)) * CELL.width + 2 * MARGIN;
console.log(`<svg xmlns="http://www.w3.org/2000/svg" width="${Math.ceil(width)}" height="${lines.length * CELL.height + 2 * MARGIN}" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14">
<title>A log as tspin colours it</title>
<rect width="100%" height="100%" rx="8" fill="${background}"/>
${lines
  .map((line, row) =>
    findRuns(line)
      .map((run) => drawRun(run, row))
      .join(""),
  )
  .join("\n")}
</svg>`);

/** Neighbouring cells of one style, without blanks, so that no viewer's handling of spaces matters. */
function findRuns(line: IBufferLine): Run[] {
  const runs: Run[] = [];
  for (let column = 0; column < COLUMNS; column++) {
    const cell = line.getCell(column);
    if (!cell?.getChars().trim()) continue;
    const fill = cell.isFgDefault() ? foreground : colorOf(cell.getFgColor(), cell.isFgRGB());
    const behind = cell.isBgDefault() ? undefined : colorOf(cell.getBgColor(), cell.isBgRGB());
    const style = [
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
    ? `<rect x="${x}" y="${y + 1}" width="${length}" height="${CELL.height - 2}" fill="${behind}"/>`
    : "";
  return `${box}<text x="${x}" y="${y + 15}" textLength="${length}" ${style}>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</text>`;
}

function colorOf(value: number, isRgb: boolean): string {
  if (isRgb) return `#${value.toString(16).padStart(6, "0")}`;
  if (value < 16) return `#${BASIC[value]}`;
  const step = (place: number): number => [0, 95, 135, 175, 215, 255][Math.floor((value - 16) / place) % 6];
  return `rgb(${(value >= 232 ? Array(3).fill(8 + 10 * (value - 232)) : [36, 6, 1].map(step)).join(",")})`;
}
