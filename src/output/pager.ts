import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { split } from "shlex";
import { ConfigError, describeError } from "../errors.js";
import { showControls } from "../highlight/ansi/show-controls.js";
import { asForegroundJob } from "../process/job-control.js";
import { findDescendants, signalAll } from "../process/process-tree.js";

const FILE_PLACEHOLDER = "[FILE]";

export interface Page {
  path: string;
  /** What the user calls the input. */
  title: string;
  isFollowing: boolean;
  /** Whether a command of ours is running, which Ctrl+C must not reach. */
  shieldsCommand: boolean;
}

export interface RunningPager {
  /** Settles with a complaint if the pager failed. */
  closed: Promise<string | undefined>;
  close(): Promise<unknown>;
}

/** Split before the path goes in, and run with no shell, so the path stays one word whatever is in it. */
export function parsePagerCommand(command: string): string[] {
  let words: string[];
  try {
    words = split(process.platform === "win32" ? command.replaceAll("\\", "/") : command);
  } catch (error) {
    throw new ConfigError(`pager "${command}": ${describeError(error)}`);
  }
  if (words.slice(1).some((word) => word.includes(FILE_PLACEHOLDER))) return words;
  throw new ConfigError(
    `pager "${command}" must say where the file goes, as in "${words[0] ?? "less -R"} ${FILE_PLACEHOLDER}"`,
  );
}

/** Why `less` cannot be used, if it cannot. */
export function findFaultWithLess(): string | undefined {
  const { error, stdout, stderr } = spawnSync("less", ["--version"], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
  });
  if (error) return "less is not installed";
  return /BusyBox/i.test(stdout + stderr) ? "BusyBox's less shows no colour" : undefined;
}

/** Runs the user's pager, or without one `less`. */
export function startPager(custom: string[] | undefined, page: Page): RunningPager {
  const words = custom?.map((word) => word.split(FILE_PLACEHOLDER).join(page.path)) ?? lessCommand(page);
  const env = { LESSSECURE: "1", ...process.env };
  const isJob = page.shieldsCommand && process.platform !== "win32";
  const [program, ...args] = isJob ? asForegroundJob(words, "group") : words;
  // The job's shell finds the terminal through stderr.
  const child = spawn(program, args, { env, stdio: ["inherit", "inherit", isJob ? 1 : "inherit"] });
  const closed = once(child, "exit").then(
    ([code]) => (code && custom ? `the pager ${words[0]} ended with code ${code}` : undefined),
    (error) => `cannot run the pager ${words[0]}: ${describeError(error)}`,
  );
  return {
    closed,
    close: () => {
      if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return closed;
      // The job's shell has to outlive the pager, to hand the terminal back.
      signalAll(isJob ? findDescendants(child.pid).map(({ pid }) => pid) : [child.pid], "SIGTERM");
      return closed;
    },
  };
}

function lessCommand({ path, title, isFollowing }: Page): string[] {
  const name = showControls(title).replace(/[\\?:.%]/g, "\\$&");
  const status = `${name} ?e(END):?pB%pB\\%..`;
  const prompts = [
    `s${status}`,
    `m${status}`,
    `M${name} ?ltlines %lt-%lb?L/%L. .?e(END):?pB%pB\\%..`,
    `=${status}`,
    `w${name}\\: waiting for data`,
  ];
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
