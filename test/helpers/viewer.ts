import { expect } from "vitest";
import { folder } from "./files.js";
import { openTspin } from "./terminal.js";

export const KEYS = {
  up: "\x1b[A",
  down: "\x1b[B",
  right: "\x1b[C",
  left: "\x1b[D",
  home: "\x1b[H",
  end: "\x1b[F",
  pageUp: "\x1b[5~",
  pageDown: "\x1b[6~",
  escape: "\x1b",
};

/** `tspin -u` on a terminal, in a folder with these files, once its first frame is up. */
export async function openViewer(files, args = Object.keys(files), { rows = 6, ...options } = {}) {
  const path = folder(files);
  const viewer = asViewer(openTspin(["-u", ...args], { cwd: path(), rows, ...options }));
  await expect.poll(() => viewer.raw()).toContain("\x1b[?2026l");
  return { ...viewer, path };
}

/** The pointer or a range's sign, and an error's sign. */
const MARGIN = /^(?:[>| ][▌ ]|[>|]$)/;

/** Reads the screen as the log's rows, without their margin, and a last one. */
export function asViewer(terminal) {
  const status = () => terminal.rows().at(-1);
  const rows = () => terminal.rows().slice(0, -1);
  const panel = () => rows().join("\n").trimEnd();
  const isPanel = () => /q goes back$/.test(status());
  const body = () =>
    rows()
      .map((row) => (isPanel() ? row : row.replace(MARGIN, "")))
      .join("\n")
      .trimEnd();
  return {
    ...terminal,
    status,
    body,
    /** The rows as they are. */
    panel,
    /** The row that the margin points at. */
    current: () =>
      rows()
        .find((row) => row.startsWith(">"))
        ?.replace(MARGIN, ""),
    /** Waits for the terminal to be given that text for its clipboard. */
    copies: (text) => expect.poll(terminal.raw).toContain(`\x1b]52;c;${Buffer.from(text).toString("base64")}\x07`),
    /** Types `keys`, and waits until the log's rows are exactly these, and the last row matches. */
    async press(keys, rows = undefined, last = undefined) {
      terminal.type(keys);
      const wanted = rows && (Array.isArray(rows) ? rows.join("\n") : rows).trimEnd();
      await expect
        .poll(() => ({ body: body(), status: status() }))
        .toEqual({
          body: wanted ?? expect.any(String),
          status: typeof last === "string" ? expect.stringContaining(last) : expect.stringMatching(last ?? ""),
        });
    },
  };
}

/** A made-up log with stack traces, some of them longer than the viewer's margins. */
export function recordsLog(count, { prefix = "", from = 0 } = {}) {
  const levels = ["INFO", "DEBUG", "INFO", "WARN", "INFO", "DEBUG", "ERROR"];
  return Array.from({ length: count }, (_, i) => {
    const stamp = new Date(Date.UTC(2025, 2, 4, 10) + 1000 * (from + i)).toISOString();
    const level = levels[(i * i + i + (i >> 3)) % levels.length];
    const frames = level !== "ERROR" ? 0 : i % 97 === 0 ? 1500 : i % 5;
    const trace = Array.from({ length: frames }, (_, frame) => `    at step${frame} (job${i}.js:${frame})\n`);
    return [`${stamp} ${level} job ${i} ${i % 11 === 0 ? "timeout" : "done"}\n`, ...trace]
      .map((line) => prefix + line)
      .join("");
  }).join("");
}
