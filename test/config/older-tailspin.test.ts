import { expect, test } from "vitest";
import { paint, show } from "../helpers/colors.js";
import { run } from "../helpers/command.js";
import { file } from "../helpers/files.js";

const S = "{ fg = 1 }";
const UUID = "0b6c52de-17a3-4c90-9e41-d2f08a7c3b15";

test.each([
  [`[date]\nstyle = ${S}`, "2024-05-01 10:00:00", "<1|2024-05-01> <blue|10>"],
  [`[groups.date]\nstyle = ${S}`, "2024-05-01T10:00:00Z", "<1|2024-05-01T10:00:00Z>"],
  [`[date]\ndate = ${S}\ntime = ${S}\nzone = ${S}`, "2024-05-01T10:00:00", "<1|01T10>"],
  [`[date]\nnumber = ${S}\nseparator = ${S}`, "2024-05-01 10:00:00", "<1|2024-05-01> <blue|10><faint|:>"],
  [`[time]\ntime = ${S}\nzone = ${S}\nseparator = ${S}`, "10:00:00Z", "<1|10:00:00Z>"],
  [
    `[date_word]\nday = ${S}\nmonth = { fg = 2 }\nnumber = { fg = 3 }\ndisabled = true\n[dates]\ndate = {}`,
    "Sun Nov 23",
    "<1|Sun ><2|Nov ><3|23>",
  ],
  [`[numbers]\nnumber = ${S}`, "7", "<1|7>"],
  ['[groups.number]\nstyle = { fg = "Purple", bg = "" }', "7", "<magenta|7>"],
  ["[quotes]\ntoken = '`'", "`a`", "<yellow|`a`>"],
  ["[quotes]\nquotes_token = '`'", "`a`", "<yellow|`a`>"],
  [`[uuid]\nsegment = ${S}\ndash = ${S}`, UUID, `<1|${UUID}>`],
  [`[ip]\nsegment = ${S}\nseparator = ${S}`, "1.2.3.4", "<1|1.2.3.4>"],
  [`[ip_addresses]\nnumber = ${S}\nletter = ${S}\nseparator = ${S}`, "fe80::1", "<1|fe80::1>"],
  [`[processes]\nseparator = ${S}`, "a[7]", "<1|[>"],
  [`[path]\nsegment = ${S}\n[url]\nhost = ${S}\n[key_value]\nkey = ${S}\n[process]\nid = ${S}`, "/a", "<1|a>"],
  [
    `[pointer]\nx = ${S}\nseparator = ${S}\nseparator_token = "•"`,
    "0x0000000000000000",
    "<1|x><blue italic|0000000000000000>",
  ],
  [`[[groups.keywords]]\nwords = ["a"]\nstyle = ${S}`, "a", "<1|a>"],
  [
    `[[regexps]]\nregular_expression = "a"\nborder = true\nstyle = ${S}\n[[regexps]]\nregex = "b"\nstyle = ${S}`,
    "(ab)",
    "(<1|ab>)",
  ],
  [
    "[number]\ndisabled = true\n[ip]\ndisabled = true\n[path]\ndisabled = false",
    "7 1.2.3.4 /a",
    "7 1.2.3.4 <yellow|/>",
  ],
  ["[date]\ndisabled = true", "2024-05-01 10:00:00", "2024-05-01 <blue|10>"],
  ["[date]\ndisabled = true\n[time]\ndisabled = true", "10:00:00", "<cyan|10>:"],
  [
    `[date]\nshorten = { to = "D", style = ${S} }\n[time]\nshorten = {}`,
    "[2024-05-01T10:00:00.1 UTC] 7",
    "[<1|D>␣] <cyan|7>",
  ],
])("%j", (toml, text, expected) => {
  expect(paint(text, { theme: file("config.toml", toml), extras: text.includes("::") ? ["ipv6"] : [] })).toContain(
    expected,
  );
});

test.each([
  ["--words-blue a,b", "<blue|a> <red|ERROR> <green italic|true> <black on-green|GET>"],
  ["--no-builtin-keywords", "a ERROR true GET"],
  ["--disable-builtin-keywords --pcre", "a ERROR true GET"],
  ["--disable-booleans", "a <red|ERROR> true <black on-green|GET>"],
  ["--disable-severity --disable-rest", "a ERROR <green italic|true> GET"],
  ["--enable ip-addresses,url", "a ERROR true GET"],
])("%s", (flags, expected) => {
  expect(show(run(flags.split(" "), { input: "a ERROR true GET" }).stdout)).toBe(expected);
});

test("--config takes a theme or rules, and the older input flags work", () => {
  expect(show(run(["--config-path", file("c", `[numbers]\nstyle = ${S}`), "--listen-command", "echo 7"]).stdout)).toBe(
    "<1|7>\n",
  );
  expect(
    show(run(["--config", file("c", "rules:\n- { regex: a, color: bold }"), "--file", file("a.log", "a")]).stdout),
  ).toBe("<bold|a>");
});

test.each(["-c", "-t"])("%s is refused, and runs nothing", (flag) => {
  expect(run([flag, "echo ran"])).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("--exec") });
});
