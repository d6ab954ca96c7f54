// The list of failures and the verdict. The lines are cut down from what the tools that are named printed.
import { describe, expect, test } from "vitest";
import { run } from "../../helpers/command.js";
import { file } from "../../helpers/files.js";
import { openTspin } from "../../helpers/terminal.js";
import { chatter, digestOf, firstScreen, jsonOf, leadOf, range } from "./helpers.js";

/** Each as `title | why | count`. */
const failuresOf = (lines) =>
  jsonOf([...chatter(300), ...lines]).failures.map(({ title, why, count }) =>
    [title, why.map(({ text }) => text.trim()).join(" "), count].join(" | "),
  );
const ctest = (number, name, printed, verdict) => [
  `      Start ${number}: ${name}`,
  ...printed.map((line) => `${number}: ${line}`),
  `${number}/9 Test #${number}: ${name} .....${verdict}    0.04 sec`,
];

test.each([
  [
    "ESLint",
    [
      "/p/cart.js",
      "  1:1  warning  Unexpected var  no-var",
      "  4:1  error    'total' is not defined  no-undef",
      "",
      "/p/mail.js",
      "  1:1  warning  Unexpected var  no-var",
      "",
      "✖ 3 problems (1 error, 2 warnings)",
    ],
    ["/p/cart.js | 4:1  error    'total' is not defined  no-undef | 1"],
  ],
  [
    "tsc",
    [
      ...range(60, (i) => `cart.ts:${i}:24 - error TS2339: Property 'name${i}' does not exist.`),
      "mail.ts:2:17 - error TS2307: Cannot find module './ledger'.",
      "Found 61 errors in 2 files.",
    ],
    [
      " | cart.ts:0:24 - error TS2339: Property 'name0' does not exist. | 60",
      " | mail.ts:2:17 - error TS2307: Cannot find module './ledger'. | 1",
    ],
  ],
  [
    "CTest",
    [
      ...ctest(1, "cart_bad", ["error: invalid cart rejected"], "   Passed"),
      ...ctest(2, "price", ["total was 1999"], "***Failed"),
      ...ctest(3, "mail_bad", ["checking", "error: invalid mail rejected", "done", "done again"], "   Passed"),
      "The following tests FAILED:",
      "\t  2 - price (Failed)",
    ],
    ["2/9 Test #2: price .....***Failed    0.04 sec | 2: total was 1999 | 1"],
  ],
  [
    "Jest",
    [
      "FAIL ./a.test.js",
      "  order",
      "    ✕ adds up (3 ms)",
      "    ✓ sorts",
      "",
      "  ● order › adds up",
      "",
      "    expect(received).toEqual(expected)",
      "",
      "    - Expected  - 1",
      '    -   "sum": 2000,',
      '    +   "sum": 1999,',
      "",
      "Tests:       1 failed, 1 passed, 2 total",
    ],
    ['● order › adds up | expect(received).toEqual(expected) -   "sum": 2000, +   "sum": 1999, | 1'],
  ],
  [
    "pytest",
    [
      "a.py::test_vat FAILED [100%]",
      "===== FAILURES =====",
      "_____ test_vat _____",
      "",
      "    def test_vat():",
      ">       assert vat() == 2",
      "E       assert 1 == 2",
      "",
      "a.py:2: AssertionError",
      "===== short test summary info =====",
      "FAILED a.py::test_vat - assert 1 == 2",
      "===== 1 failed in 0.1s =====",
    ],
    ["_____ test_vat _____ | E       assert 1 == 2 | 1"],
  ],
  [
    "Go",
    [
      "=== RUN   TestPrice/list",
      "    a_test.go:14: total = 1999, want 2000",
      "=== RUN   TestPrice/big",
      "    a_test.go:13: running",
      "--- FAIL: TestPrice (0.00s)",
      "    --- FAIL: TestPrice/list (0.00s)",
      "    --- PASS: TestPrice/big (0.00s)",
      "FAIL",
      "FAIL\tshop\t0.075s",
    ],
    ["--- FAIL: TestPrice/list (0.00s) | a_test.go:14: total = 1999, want 2000 | 1"],
  ],
  [
    "make",
    ["make[1]: *** No rule to make target 'a.txt'.  Stop.", "make: *** [Makefile:2: top] Error 2"],
    [" | make[1]: *** No rule to make target 'a.txt'.  Stop. | 1"],
  ],
])("each failure of %s is listed once, with its test or file and its reason", (_, lines, failures) => {
  expect(failuresOf(lines)).toEqual(failures);
});

describe("the verdict", () => {
  const verdictOf = (...closing) => jsonOf(["Error: expected", ...chatter(50), ...closing]).verdict;

  test.each([
    "# fail 0",
    "test result: ok. 140 passed; 0 failed; 0 ignored",
    "100% tests passed, 0 tests failed out of 80",
    "Tests:       200 passed, 200 total",
    "  200 passing (600ms)",
    "===== 271 passed, 20 warnings in 21.49s =====",
    "ok  \tshop\t0.056s",
    "[INFO] BUILD SUCCESS",
    "Finished: SUCCESS",
    "Job succeeded",
  ])("is that it passed after %j", (line) => {
    expect(verdictOf(line)).toBe("passed");
    expect(digestOf(["Error: expected", ...chatter(900), line])).toMatch(
      /^a.log: 902 lines; the run passed; the worst is at line 1\n/,
    );
  });

  test("is not that, where a failure came too, the log goes on, or nothing says so", () => {
    expect(verdictOf("  200 passing", "  2 failing")).toBe("failed");
    expect(verdictOf("Found 2 errors in 1 file.", "  200 passing")).toBe("failed");
    expect(verdictOf("Tests:       2 failed, 200 passed")).toBe("failed");
    expect([verdictOf("  200 passing", "$ ./deploy"), verdictOf("  200 passing", ...chatter(30)), verdictOf()]).toEqual(
      Array(3).fill("unclear"),
    );
  });
});

test.each([
  ['Executing "step_script" stage of the job script', [], "ERROR: Job failed: exit code 1"],
  [
    "[Pipeline] sh",
    ["[Pipeline] { (Declarative: Post Actions)", "[Pipeline] sh", "fatal: no report"],
    "ERROR: script returned exit code 1",
  ],
  ["[shop] $ /bin/sh -xe /tmp/jenkins1.sh", [], "Build step 'Execute shell' marked build as failure"],
  ["~~~ Running commands", [], "🚨 Error: The command exited with status 1"],
])("a step that passed before %j is not blamed", (start, cleanup, verdict) => {
  const digest = digestOf([
    "fatal: no tags",
    ...chatter(900),
    start,
    ...chatter(900),
    "got 3, expected 4",
    ...cleanup,
    verdict,
  ]);
  expect(firstScreen(digest)).toContain("got 3, expected 4");
  expect(digest.split("In the log's order")[0]).not.toMatch(/fatal:|at line 1\n/);
});

test("a step that timed out is named, also after a failure that was tolerated", () => {
  const timeout = "##[error]The action 'test' has timed out after 10 minutes.";
  const lines = [
    "a.js:1:1: error: unused",
    "##[error]Process completed with exit code 1.",
    "##[group]Run test",
    ...chatter(900),
    timeout,
    "Post job cleanup.",
    ...chatter(300),
  ];
  expect(leadOf(lines)).toBe(timeout);
  expect(firstScreen(digestOf(lines))).toContain("error: unused");
});

test("a sign is found in a long log as in a short one", () => {
  for (const line of ["dist/a.js:1:1234: Extra semicolon", "  1) parses", "1/2 Test #1: a ...***Timeout 3"])
    for (const before of [["ok"], chatter(9000)]) expect(leadOf([...before, line])).toBe(line);
});

test("the JSON has the verdict, the failures and the lines, within its limit", () => {
  const input = `${[...chatter(900), "not ok 1 - adds", "  got: 3", "make: *** [all] Error 1"].join("\n")}\n`;
  const { stdout, status } = run([
    "--digest",
    "--json",
    "--max-bytes",
    "700",
    "--exec",
    `cat '${file("a.log", input)}'; exit 2`.replace(/cat '(.*)\/a.log'/, "cd '$1'; cat a.log"),
  ]);
  expect([status, stdout.length <= 700]).toEqual([2, true]);
  expect(JSON.parse(stdout)).toMatchObject({
    verdict: "failed",
    exitCode: 2,
    failures: [{ line: 901, title: "not ok 1 - adds", why: [{ line: 902, text: "  got: 3" }], count: 1 }],
    lines: expect.arrayContaining([expect.objectContaining({ line: 903 })]),
  });
});

test("on a terminal it fits the window, long lines and all", async () => {
  const lines = [
    ...chatter(900),
    ...range(30, (i) => `a.c:${i}:1: error: ${chatter(9, 9 * i).join(" ")}`),
    "make: *** [all] Error 1",
  ];
  const terminal = openTspin(["--digest", file("a.log", `${lines.join("\n")}\n`)], { cols: 80, rows: 24 });
  await terminal.shows(/the failure is at line 901\n\* 901: a.c:0:1: error.*and \d+ more failures.*To see more/s);
});
