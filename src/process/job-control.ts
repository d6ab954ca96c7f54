/**
 * What the shell does when the job is stopped with Ctrl+Z, before it brings the job back.
 * - `group`: stops tspin's whole process group, and wakes with it.
 * - `parent`: on a terminal of its own, asks tspin to stop, and waits for a line from it.
 */
const ON_STOP = { group: "set +m; kill -TSTP 0; set -m", parent: "kill -USR2 $PPID; read -r _" };

/**
 * A command line that runs `words` as the terminal's foreground job, in a process group of its own. Node can neither
 * make a group without leaving the terminal nor hand the terminal over; a shell with job control does both.
 */
export function asForegroundJob(words: string[], onStop: keyof typeof ON_STOP): string[] {
  const script = `
    finish() {
      [ "$1" -gt 128 ] && kill -0 %1 2>/dev/null || exit "$1"
      ${ON_STOP[onStop]}
      fg >/dev/null
      finish $?
    }
    set -m
    "$@"
    finish $?`;
  // Some shells drop variables whose names they cannot spell, such as bash's exported functions.
  const oddVariables = Object.entries(process.env).filter(
    ([name]) => !/^[a-z_]\w*$/i.test(name) && /^[^-=]/.test(name),
  );
  const restore =
    oddVariables.length > 0 && !words[0].includes("=") ? ["env", ...oddVariables.map((pair) => pair.join("="))] : [];
  return ["/bin/sh", "-c", script, "tspin", ...restore, ...words];
}
