import { expect, test } from "vitest";
import { paint, show } from "../../helpers/colors.js";
import { run } from "../../helpers/command.js";
import { file, folder } from "../../helpers/files.js";

const ruled = (yaml, text, options) =>
  paint(text, { enable: ["uuids"], rules: [file("r.yml", yaml)], onWarning: expect.fail, ...options });
const rules = (...list) =>
  JSON.stringify({ rules: list.map(([regex, color, exclusive]) => ({ regex, color, exclusive })) });

test("ChromaTerm: the palette and the colour grammar", () => {
  const yaml =
    "palette:\n  My-Red: '#FF0000'\nrules:\n- regex: a\n  color: STRIKE f.my-red b#000001 blink bold invert italic underline";
  expect(ruled(yaml, "a")).toBe("<#ff0000 bold italic underline blink invert strike on-#000001|a>");
});

test("ChromaTerm: groups by number and by name", () => {
  expect(ruled(rules(["(a)(?P<n>b)(c)?d", { 0: "bold", 1: "f.red", n: "f.blue", 3: "italic" }]), "abd")).toBe(
    "<red bold|a><blue bold|b><bold|d>",
  );
});

test("ChromaTerm: the later start wins, then the later rule, attribute by attribute", () => {
  expect(ruled(rules(["b", "f.blue"], ["abc", "f.red bold"], ["a", "f.green"]), "abc")).toBe(
    "<green bold|a><blue bold|b><red bold|c>",
  );
});

test("ChromaTerm: later rules see newlines for what an exclusive rule coloured", () => {
  expect(
    ruled(rules(["a.*", "f.red"], ["\\bd", "f.green"], ["d\\Wf", "bold"], ["(c)d|e", { 1: "f.blue" }, "yes"]), "abcd"),
  ).toBe("<red|ab><blue|c><green|d>");
  expect(ruled(rules(["a\\sc", "bold"], ["b", "f.blue", true]), "abc")).toBe("a<blue|b>c");
});

test("PrismTTY: the later rule wins, and a match that touches an exclusive one is dropped", () => {
  const prism = (...list) => JSON.stringify({ profile: { name: "p" }, ...JSON.parse(rules(...list)) });
  expect(ruled(prism(["b", "f.blue italic"], ["abc", "f.red"]), "abc")).toBe("<red|a><red italic|b><red|c>");
  expect(ruled(prism(["a.*", "f.red"], ["c", "f.blue", true]), "abc")).toBe("ab<blue|c>");
});

test("a bad rule is named and skipped", () => {
  const yaml =
    "- { regex: '(', color: bold, description: Broken }\n- { regex: a, color: blod }\n- { regex: a, color: { 2: bold } }\n- { regex: 404, color: bold }";
  const { stdout, stderr, status } = run(["--rules", file("r.yml", yaml)], { input: "a 404" });
  expect([show(stdout), status]).toEqual(["a <bold|404>", 0]);
  expect(stderr).toMatch(/rule 1 \(Broken\) is skipped.*\n.*rule 2 .*Did you mean "bold".*\n.*rule 3 .*group "2"/);
});

test("the peers' own config is read only with --profile or --wrap", () => {
  const env = {
    HOME: folder({ ".chromaterm.yml": rules(["a", "bold"]), ".config/prismtty/config.yaml": rules(["b", "italic"]) })(),
  };
  expect([[], ["--profile", "generic"]].map((flags) => show(run(flags, { input: "a b", env }).stdout))).toEqual([
    "a b",
    "<bold|a> <italic|b>",
  ]);
});

test("highlite: literals, regexes, case and the three kinds of colour", () => {
  const yaml = `rules:
- { keyword: "a.<", color: { name: Yel } }
- { keyword: 'n\\d', is_regex: true, ignore_case: true, color: { type: Purple } }
- { keyword: no, color: { r: 1, g: 2, b: 3 } }`;
  expect(ruled(yaml, "xa.<x ab< N1 knot NO")).toBe("x<yellow|a.<>x ab< <magenta|N1> k<#010203|no>t NO");
  expect(ruled(yaml, "NO", { ignoreCase: true })).toBe("<#010203|NO>");
});

const keyword = (word, name) => `{ keyword: ${word}, color: { name: ${name} } }`;

test("highlite: the leftmost match wins whole, and matching goes on after it", () => {
  expect(ruled(`rules: [${keyword("bb", "red")}, ${keyword("ab", "blue")}, ${keyword("a", "green")}]`, "abbb")).toBe(
    "<blue|ab><red|bb>",
  );
});

test("highlite: includes are relative, come first, and may form a cycle", () => {
  const path = folder({
    "a.yml": `include: [sub/b.yml]\nrules: [${keyword("x", "red")}, ${keyword("y", "red")}]`,
    "sub/b.yml": `include: [../a.yml, b.yml]\nrules: [${keyword("x", "blue")}]`,
  });
  expect(paint("x y", { rules: [path("a.yml")] })).toBe("<blue|x> <red|y>");
});

test.each([
  ["a missing include", { "0.yml": "include: [gone.yml]" }, "gone.yml: no such file"],
  [
    "deep includes",
    Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`${i}.yml`, `include: [${i + 1}.yml]`])),
    "deeper than 16",
  ],
  [
    "an alias bomb",
    {
      "0.yml": `a0: &a0 [x]\n${Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]\n`).join("")}rules: *a12`,
    },
    "aliases expand too far",
  ],
  ["deep nesting", { "0.yml": "[".repeat(20_000) }, "not valid YAML"],
  ["a theme", { "0.yml": "a = 1" }, "--theme"],
  [
    "an unquoted colour",
    { "0.yml": "palette:\n  red: #ff0000\nrules: []" },
    "palette: red: missing; expected a colour in quotes",
  ],
])("%s is refused", (_, files, message) => {
  expect(run(["--rules", "0.yml"], { cwd: folder(files)() })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

const RUNAWAY = { regex: "(?i)(a+)+$", input: `b 1\n${"a".repeat(60)}!\n${"a".repeat(60)}!\nb 2\n` };

test("a runaway rule is switched off with one warning, and the rest go on", () => {
  const { stdout, text, stderr, status } = run(
    ["--rules", file("r.yml", rules(["b", "bold"], [RUNAWAY.regex, "italic"]))],
    RUNAWAY,
  );
  expect([text, status]).toEqual([RUNAWAY.input, 0]);
  expect(show(stdout)).toMatch(/^<bold\|b>.*<bold\|b> <cyan\|2>/s);
  expect(stderr).toMatch(/^tspin: .*rule 2 \(\(\?i\)\(a\+\)\+\$\).*switched off\n$/);
});

test.each(["--grep", "--exclude"])("a runaway %s is an error", (flag) => {
  expect(run([flag, RUNAWAY.regex], RUNAWAY)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${flag} ${RUNAWAY.regex}`),
  });
});

test("-b reports each rule's matches", () => {
  expect(run(["-b", "--rules", file("r.yml", rules(["a", "bold"]))], { input: "a a a" }).stderr).toMatch(
    /\d\.\d +3 {2}.*rule 1 \(a\)/,
  );
});

test("a rule matches by character beside bytes that are not UTF-8", () => {
  const input = Buffer.concat([Buffer.of(0xff, 0xe2), Buffer.from(" é\ufffdx")]);
  const { bytes } = run(["--rules", file("r.yml", rules(["é.", "bold"]))], { input });
  expect(bytes).toEqual(Buffer.concat([Buffer.of(0xff, 0xe2), Buffer.from(" \x1b[1mé\ufffd\x1b[0mx")]));
});
