import { findJobShell } from "../support/system.js";
export interface Invocation {
  words: string[];
  env: NodeJS.ProcessEnv;
}

/**
 * What the shell does when the job is stopped with Ctrl+Z, before it brings the job back.
 * - `group`: stops tspin's whole process group, and wakes with it.
 * - `parent`: on a terminal of its own, asks tspin to stop, and waits for a line from it.
 */
const ON_STOP = { group: "set +m; kill -TSTP 0; set -m", parent: "kill -USR2 $PPID; read -r _" };

/** bash drops the prompts in a script, and dash drops names that it cannot spell, such as bash's exported functions. */
const DROPPED_BY_SHELLS = /^(?:PS[12]$|(?![-=]).*\W)/;

/**
 * Runs a program as the terminal's foreground job, in a process group of its own. Node can neither make a group without
 * leaving the terminal nor hand the terminal over; a shell with job control does both.
 */
export function asForegroundJob({ words, env }: Invocation, onStop: keyof typeof ON_STOP): Invocation {
  // `env` would take a program with `=` in its name for a variable.
  const atRisk = words[0].includes("=") ? [] : Object.entries(env).filter(([name]) => DROPPED_BY_SHELLS.test(name));
  const carriers = atRisk.map((variable, i) => [`TSPIN_CARRIED_${i}`, variable.join("=")]);
  const restore = [...carriers.map(([name]) => `-u ${name}`), ...carriers.map(([name]) => `"$${name}"`)];
  const script = `
    finish() {
      [ "$1" -gt 128 ] && kill -0 %1 2>/dev/null || exit "$1"
      ${ON_STOP[onStop]}
      fg >/dev/null
      finish $?
    }
    set -m
    ${restore.length > 0 ? `/usr/bin/env ${restore.join(" ")}` : ""} "$@"
    finish $?`;
  return { words: [findJobShell(), "-c", script, "tspin", ...words], env: { ...env, ...Object.fromEntries(carriers) } };
}
