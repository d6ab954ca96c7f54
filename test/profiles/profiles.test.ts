import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bundledNames, bundledPath } from "../../src/support/bundled.js";
import { paint, show } from "../helpers/colors.js";
import { run } from "../helpers/command.js";
import { folder, ROOT } from "../helpers/files.js";

const PORT = "bright_magenta";

test.each(bundledNames("profiles"))("%s is valid", (name) => {
  expect(run(["profiles", "validate", bundledPath("profiles", name)])).toMatchObject({ status: 0, stderr: "" });
});

test.each([
  ["generic", "administratively down down up", "<yellow|administratively down> <red|down> <green|up>"],
  [
    "generic",
    "0 input errors, 3 CRC, Drops: 0, Errors: 7",
    "<cyan|0> input errors, <red bold|3 CRC>, Drops: <cyan|0>, <red bold|Errors: 7>",
  ],
  [
    "generic",
    "%SYS-2-X %LINK-3-UPDOWN %A-B-4-C %LINK-5-CHANGED",
    "<red bold|%SYS-2-X> <red|%LINK-3-UPDOWN> <yellow|%A-B-4-C> <cyan|%LINK-5-CHANGED>",
  ],
  ["generic", " description link is down", " description <italic|link is down>"],
  ["generic", "Up/Down ::1", "Up/Down <red|::><blue italic|1>"],
  [
    "cisco",
    "r1(config-if)#int TenGigabitEthernet1/0/1.5",
    `<cyan bold|r1(config-if)#>int <${PORT}|TenGigabitEthernet1/0/1.5>`,
  ],
  ["arista", "sw1#Et3/1 errdisabled", `<cyan bold|sw1#><${PORT}|Et3/1> <red|errdisabled>`],
  ["arubacx", "6300# Interface 1/1/2 is down", `<cyan bold|6300#> Interface <${PORT}|1/1/2> is <red|down>`],
  ["juniper", "ann@mx> xe-0/1/2.0 is Up", `<cyan bold|ann@mx>> <${PORT}|xe-0/1/2.0> is <green|Up>`],
  ["versa", "ann@b1-cli> vni-0/1.0 up", `<cyan bold|ann@b1-cli>> <${PORT}|vni-0/1.0> <green|up>`],
  ["fortinet", "fw (root) # port3 rxe=4", `<cyan bold|fw (root) #> <${PORT}|port3> <red bold|rxe=4>`],
  ["palo-alto", "ann@fw(active)> ethernet1/2 down", `<cyan bold|ann@fw(active)>> <${PORT}|ethernet1/2> <red|down>`],
  ["linux-unix", "enp0s3: errors 0 dropped 2", `<${PORT}|enp0s3>: errors <cyan|0> <red bold|dropped 2>`],
  ["logs", "an error: IOException in [main]", "an <red|error>: <red|IOException> in [<magenta|main>]"],
  ["json", '  "a": ["b: 1", 2, null],', '  <blue bold|"a">: [<green|"b: 1">, <cyan|2>, <magenta italic|null>],'],
  [
    "cpp",
    'if (int x = 1) f("//"); // "ERROR"',
    '<magenta bold|if> (<blue|int> x = <cyan|1>) f(<green|"//">); <faint italic|// "ERROR">',
  ],
])("%s: %s", (profile, text, expected) => {
  expect(paint(text, { profiles: [profile] })).toBe(expected);
});

const detected = (input, env) =>
  /profile (?!was)(\S+)/.exec(run(["--profile", "auto", "--show-profile"], { input, env }).stderr)?.[1];

test.each([
  ["cisco", "Cisco IOS XE Software, Version 17.09.04a\n"],
  ["cisco", "edge-1#show ip interface brief\n"],
  ["arista", "leaf1#show version\nArista DCS-7050SX3-48YC8\n"],
  ["arubacx", "ArubaOS-CX Version : FL.10.13.1000\n"],
  ["juniper", "ann@core> show route\n"],
  ["juniper", "fpc0:\nModel: ex4300-48t\nJUNOS EX  Software Suite [13.2X51-D35.3]\n"],
  ["juniper", "JUNOS Packet Forwarding Engine Support (M/T Common) [9.6R1.13]\n"],
  [undefined, "JUNOS is what the core runs [see 13.2]\nModel: example\n"],
  ["versa", "ann@branch-cli> show interfaces brief\n"],
  ["fortinet", "fw-1 # get system status\n"],
  ["palo-alto", "ann@PA-440> show system info\n"],
  ["linux-unix", "Welcome to Ubuntu 24.04 LTS (GNU/Linux 6.8.0 x86_64)\n"],
  [undefined, "Mar  4 10:00:01 host app[1]: polled Cisco IOS Software on a Juniper\nmysql> show tables;\na#b\n"],
  [
    undefined,
    readdirSync(join(ROOT, "example-logs"))
      .filter((name) => name.endsWith(".log"))
      .map((name) => readFileSync(join(ROOT, "example-logs", name)))
      .join(""),
  ],
])("auto finds %s (%#)", (profile, input) => {
  expect(detected(input)).toBe(profile);
});

test("a user's profile inherits, is detected, and has its subcommands", () => {
  const source =
    "profile: { name: acme, inherits: [cisco], detection: [AcmeOS] }\nrules: [{ regex: widget, color: bold }]\n";
  const path = folder({
    "prismtty/profiles.d/acme.yaml": source,
    "tailspin/profiles.d/b.yml": "profile: { name: bare }",
    "a.txt": "widget Gi0/1 up",
  });
  const env = { XDG_CONFIG_HOME: path() };
  expect([detected("running acmeos 2\n", env), detected("NotAcmeOS\n", env)]).toEqual(["acme", undefined]);
  expect(show(run(["profiles", "test", "acme", path("a.txt")], { env }).stdout)).toBe(
    `<bold|widget> <${PORT}|Gi0/1> <green|up>`,
  );
  expect(show(run(["--preset", "bare"], { env, input: "up" }).stdout)).toBe("<green|up>");
  expect(run(["profiles", "list"], { env }).stdout).toMatch(/^acme .*^bare .*^cisco /ms);
  expect(run(["profiles", "show", "acme"], { env }).stdout).toBe(source);
});

test.each([
  ["profile: { name: a, inherits: [a] }", "cycle"],
  ["profile: { name: a, inherits: [cisko] }", 'Did you mean "cisco"?'],
  ["profile: { name: a, detecton: [] }", 'Did you mean "detection"?'],
  ["profile: { name: a }\nrules: [{ regex: '(', color: bold }]", "rule 1"],
  ["rules: []", "profile: missing"],
])("validate refuses %j", (source, message) => {
  expect(run(["profiles", "validate", folder({ p: source })("p")])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
