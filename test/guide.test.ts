// `npx vitest run guide --update` renews the guide's output. Read the page afterwards, since its text explains that output.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { uncolor } from "./helpers/colors.js";
import { shell, TSPIN } from "./helpers/command.js";
import { file, ROOT } from "./helpers/files.js";
import { openTerminal } from "./helpers/terminal.js";

const PATH = join(ROOT, "docs/guide.md");
const GUIDE = readFileSync(PATH, "utf8");
const EXAMPLES = join(ROOT, "example-logs");

/** On a terminal, where reports are laid out for people. A slow run would show its progress in a pager or on stderr. */
async function runIn(cwd, command) {
  const stderr = file("stderr", "");
  const script = command.replace(/^tspin/, `${TSPIN} 2>'${stderr}' --print`);
  const bash = ["bash", "-o", "pipefail", "-c", `${script}; read -p "exit code $?"`];
  const terminal = openTerminal(bash, { cwd, env: { TAILSPIN_BACKGROUND: "dark", TZ: "UTC" }, cols: 100 });
  await terminal.shows(/^exit code \d+$/m);
  const [output, status] = uncolor(terminal.raw().replaceAll("\x1b[K", "")).split("exit code ");
  expect({ command, status, stderr: readFileSync(stderr, "utf8") }).toEqual({ command, status: "0", stderr: "" });
  return output.replace(/ *\r+\n/g, "\n");
}

test("the guide shows what its commands print", async () => {
  let renewed = GUIDE;
  let cwd = EXAMPLES;
  for (const [block] of GUIDE.matchAll(/(?<=^```console\n).*?(?=^```)/gms)) {
    let transcript = "";
    for (const [line, command] of block.matchAll(/^\$ (.*)\n/gm)) {
      transcript += line;
      if (command.startsWith("cd ")) cwd = join(cwd, command.slice("cd ".length));
      else transcript += await runIn(cwd, command);
    }
    renewed = renewed.replace(block, () => transcript);
  }
  await expect(renewed).toMatchFileSnapshot(PATH);
});

test.each([...GUIDE.matchAll(/^- .*: `(tspin .*)`$/gm)].map(([, command]) => command))(
  "an agent's %s prints something, and can be narrowed",
  (command) => {
    const filled = command
      .replace("GOOD_FILE", "db.log")
      .replace("FILE", "api.log")
      .replace("REGEX", "timed")
      .replace("KEY", "path");
    const narrowed = `${filled} --print --color never --since 10:30 --until 10:45 --where 'status >= 500'`;
    const result = shell(narrowed.replace(/^tspin/, TSPIN), { cwd: join(EXAMPLES, "incident"), env: { TZ: "UTC" } });
    expect(result).toMatchObject({ status: 0, stdout: expect.stringMatching(/query timed out|checkout/) });
  },
);

test.each([
  ["INFO ready\nERROR late\n", 0, "INFO ready\n"],
  ["INFO starting\nERROR no disk\nINFO ready\n", 0, "ERROR no disk\n"],
  ["INFO starting\n", 124, ""],
])("an agent's wait on %j ends with %i", (log, status, text) => {
  const command = /^ {4}tspin (-F .*) FILE$/m.exec(GUIDE)[1].replace("60s", status === 0 ? "60s" : "1s");
  expect(shell(`${TSPIN} ${command} '${file("a.log", log)}'`)).toMatchObject({ status, text });
});
