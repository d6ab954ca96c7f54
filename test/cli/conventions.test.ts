import { execFileSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { FLAG_SECTIONS, FLAGS, SHELLS } from "../../src/cli/flags.js";
import { BIN, run } from "../helpers/command.js";
import { folder, ROOT } from "../helpers/files.js";
import { openTerminal } from "../helpers/terminal.js";
import { has } from "../helpers/tools.js";

const missingFrom = (text) => FLAGS.map(({ long }) => long).filter((long) => !text.includes(long));

test("--help has every flag, in 80 columns, and in groups that are short enough to scan", () => {
  const lines = run(["--help"]).stdout.split("\n");
  expect([missingFrom(lines.join()), lines.filter((line) => line.length > 80)]).toEqual([[], []]);
  expect(Object.keys(FLAG_SECTIONS).filter((title) => FLAG_SECTIONS[title].length > 16)).toEqual([]);
});

test("-h fits 24 rows, has the everyday flags, and names the way to the rest", () => {
  const { stdout } = run(["-h"]);
  expect(stdout).toMatch(/--summary.*--digest.*--follow.*--level.*tspin --help/s);
  expect(stdout.split("\n").length).toBeLessThanOrEqual(24);
});

test("-V", () => {
  expect(run(["-V"]).stdout).toMatch(/^tspin \d+\.\d+\.\d+\n$/);
});

test.runIf(has("man"))("the man page has every flag", () => {
  expect(
    missingFrom(
      execFileSync("man", [...(process.platform === "linux" ? ["--warnings"] : []), join(ROOT, "dist/tspin.1")], {
        encoding: "utf8",
      }),
    ),
  ).toEqual([]);
});

test.each(SHELLS)("completions for %s have every flag", (name) => {
  expect(missingFrom(run(["--completions", name]).stdout)).toEqual([]);
});

describe.each([
  ["bash", ["--norc"], "source script"],
  // The bash 3.2 of macOS lacks these builtins.
  ["bash", ["--norc"], 'enable -n compopt mapfile readarray; eval "$(cat script)"'],
  ["zsh", ["-f"], "autoload compinit; compinit -uD; source script"],
  ["fish", ["--no-config"], "set -g fish_autosuggestion_enabled 0; source script"],
])("in %s", (name, flags, load) => {
  test.runIf(has(name))("Tab completes flags, groups, themes, profiles and files", async () => {
    const path = folder({ "my app.log": "", "tailspin/profiles.d/a.yml": "profile: { name: homemade }" });
    symlinkSync(BIN, path("tspin"));
    writeFileSync(path("script"), run(["--completions", name]).stdout);
    const terminal = openTerminal([name, ...flags], {
      cwd: path(),
      cols: 160,
      env: { PATH: `${path()}:${process.env.PATH}`, XDG_CONFIG_HOME: path() },
    });
    terminal.type(`${load}; echo load''ed\r`);
    await terminal.shows(/loaded\n./);
    for (const [typed, completed] of [
      ["--start", "--start-at-end"],
      ["--disable dates,poi", "--disable dates,pointers"],
      ["--theme emb", "--theme ember"],
      ["--profile homem", "--profile homemade"],
      ["--ansi=ov", "--ansi=override"],
      ["profiles show juni", "profiles show juniper"],
      ["-f my", "-f my\\ app.log"],
    ]) {
      terminal.type(`\x15tspin ${typed}\t`);
      await terminal.shows(`tspin ${completed}`);
    }
  });
});
