import { spawnSync } from "node:child_process";
import { showControls } from "../support/show-controls.js";
import { IS_WINDOWS } from "../support/system.js";

const LONGEST_FILE_NAME = 200;
/** The names of a few thousand files would be more than an argument may hold. */
const LONGEST_TITLE = 500;
/** The most that less adds to the waiting prompt. */
const WAITING_SUFFIX = "... (^X or interrupt to abort)";
/** A running less cannot be given another prompt, so the one that it gets leaves room for the window to shrink. */
const WAITING_COLUMNS = 60;
/** It stands first, since less cuts a prompt's start when the window shrinks. */
const VIEWER_HINT = "[tspin -u has filters] ";
/** What the position may take in the short prompt, and with line numbers in the long one. */
const POSITION_COLUMNS = " (END)".length;
const LONG_POSITION_COLUMNS = " lines 1000000-1000050/1000050 (END)".length;

/** Where less opens: at the start, at the end, or at the end and waiting for more. */
export type Opening = "start" | "end" | "following";
const FIRST_COMMANDS: Record<Opening, string[]> = { start: [], end: ["+G"], following: ["+F"] };

/** Why `less` cannot be used, if it cannot. */
export function findFaultWithLess(): string | undefined {
  const { error, stdout, stderr } = spawnSync("less", ["--version"], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
  });
  if (error) return "less is not installed";
  return /BusyBox/i.test(stdout + stderr) ? "BusyBox's less shows no colour" : undefined;
}

/**
 * less garbles non-ASCII text in a prompt, but not in a file's name. So where the title has any, the temp file is
 * given this name and the prompt shows that.
 */
export function nonAsciiFileName(title: string): string | undefined {
  const shown = showControls(title);
  if (!/[^ -~]/.test(shown) || IS_WINDOWS) return undefined;
  const characters = [...shown.slice(-LONGEST_TITLE).replaceAll("/", "∕")];
  while (Buffer.byteLength(characters.join("")) > LONGEST_FILE_NAME) characters.shift();
  return characters.join("");
}

export function lessCommand(
  path: string,
  title: string,
  opening: Opening,
  columns: number,
  { startCommands = [], chopsLines = false }: { startCommands?: string[]; chopsLines?: boolean } = {},
): string[] {
  const shown = showControls(title).slice(-LONGEST_TITLE);
  const name = nonAsciiFileName(title) ? "%F" : asPromptText(shown);
  const position = "?e(END):?pB%pB\\%..";
  // No character takes more columns than it has bytes.
  const hint = (taken: number): string =>
    Buffer.byteLength(shown) + taken + VIEWER_HINT.length < columns ? asPromptText(VIEWER_HINT) : "";
  const short = `${hint(POSITION_COLUMNS)}${name} ${position}`;
  const prompts = [`s${short}`, `m${short}`, `w${asPromptText(waitingPrompt(title, columns))}`];
  for (const kind of ["M", "="])
    prompts.push(`${kind}${hint(LONG_POSITION_COLUMNS)}${name} ?ltlines %lt-%lb?L/%L. .${position}`);
  return [
    "less",
    ...["-R", "-i"],
    ...(chopsLines ? ["-S"] : []),
    // No question about a "binary" file, and no preprocessor, whose pipe would not grow with the file.
    ...["-f", "-L"],
    // Undoes what in the user's LESS would quit at the end of the text or on Ctrl+C.
    ...["-+F", "-+K", "-+e"],
    // A `$` would end the prompt, and make options of the rest of the name.
    ...["--use-backslash", ...prompts.map((prompt) => `-P${prompt.replace(/[\\$]/g, "\\$&")}`)],
    ...(startCommands.length > 0 ? startCommands : FIRST_COMMANDS[opening]),
    ...["--", path],
  ];
}

/** less cuts its other prompts to the window, but not this one. If it wraps, its first row stays among the log's. */
function waitingPrompt(title: string, columns: number): string {
  const room = Math.min(columns - 1, WAITING_COLUMNS) - WAITING_SUFFIX.length;
  const choices = [`${title}: waiting for data`, "waiting for data", "waiting"];
  return choices.find((text) => text.length <= room && !/[^ -~]/.test(text)) ?? "";
}

function asPromptText(text: string): string {
  return text.replace(/[\\?:.%]/g, "\\$&");
}
