import { spawnSync } from "node:child_process";
import { showControls } from "../highlight/ansi/show-controls.js";

const LONGEST_FILE_NAME = 200;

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
  if (!/[^ -~]/.test(shown) || process.platform === "win32") return undefined;
  const characters = [...shown.replaceAll("/", "∕")];
  while (Buffer.byteLength(characters.join("")) > LONGEST_FILE_NAME) characters.shift();
  return characters.join("");
}

export function lessCommand(path: string, title: string, isFollowing: boolean): string[] {
  const name = nonAsciiFileName(title) ? "%F" : showControls(title).replace(/[\\?:.%]/g, "\\$&");
  const place = "?e(END):?pB%pB\\%..";
  const prompts = [`s${name} ${place}`, `m${name} ${place}`, `w${name}\\: waiting for data`];
  for (const kind of ["M", "="]) prompts.push(`${kind}${name} ?ltlines %lt-%lb?L/%L. .${place}`);
  return [
    "less",
    ...["-R", "-i"],
    // No question about a "binary" file, and no preprocessor, whose pipe would not grow with the file.
    ...["-f", "-L"],
    // Undoes what in the user's LESS would quit at the end of the text or on Ctrl+C.
    ...["-+F", "-+K", "-+e"],
    // A `$` would end the prompt, and make options of the rest of the name.
    ...["--use-backslash", ...prompts.map((prompt) => `-P${prompt.replace(/[\\$]/g, "\\$&")}`)],
    ...(isFollowing ? ["+F"] : []),
    ...["--", path],
  ];
}
