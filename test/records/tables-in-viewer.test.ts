import { expect, test } from "vitest";
import { parseArguments } from "../../src/cli/parse-arguments.js";
import { planRecords } from "../../src/cli/plan-records.js";
import { createJobRunner } from "../../src/viewer/scan/jobs.js";
import { Log } from "../../src/viewer/store/log.js";
import { Viewer } from "../../src/viewer/viewer.js";
import { run } from "../helpers/command.js";
import { file } from "../helpers/files.js";
import { stamp } from "../helpers/pipeline.js";
import { openViewer } from "../helpers/viewer.js";

const COUNT = 12_000;
const HEADER = "id,message,time,level";
/** The level comes after a cell with line breaks, one of whose lines looks like a row. */
const rowAt = (_, i) =>
  i % 500 === 7
    ? `${i},"boom\n0,fake,${stamp(0)},info\n  at step${i}\n",${stamp(i)},error`
    : `${i},"no error in job ${i}, all well",${stamp(i)},info`;
const TABLE = `${HEADER}\n${Array.from({ length: COUNT }, rowAt).join("\n")}\n`;

/** The rows of a window that has room for all that is kept. */
async function view(path, flags) {
  const { filterSpec, reading, pretty, timeFormat } = planRecords(parseArguments(flags));
  const runJob = createJobRunner();
  const jobs = { warmUp() {}, run: async (name, extent, question) => runJob({ name, extent, question }) };
  const display = { size: { columns: 200, rows: 400 }, draw() {} };
  const setup = { title: "", inputs: [], spec: filterSpec, format: { pretty, timeFormat }, paint: String };
  const viewer = new Viewer(new Log({ onlyPath: path, range: {}, reading }), display, jobs, setup);
  viewer.press([{ name: "g", text: "g" }]);
  await expect.poll(() => viewer.view.layOut().isComplete).toBe(true);
  viewer.close();
  const { rows } = viewer.view.layOut();
  return rows.map(({ line, index, end }) => `${line.text.slice(index, end)}\n`).join("");
}

test.each([
  ["--level", "error"],
  ["--where", "id >= 11990"],
  ["--grep", "step"],
  ["--exclude", "all well"],
  ["--records", "--grep", "step"],
  ["--pretty", "--where", "id >= 11990"],
  ["--since", stamp(11_990)],
])("the viewer keeps of a large table what is printed, with %s %s", async (...flags) => {
  const path = file("a.csv", TABLE);
  const printed = run([...flags, path]).text;
  expect(printed.split("\n").length).toBeGreaterThan(4);
  expect(await view(path, flags)).toBe(printed);
});

test("after a jump into the middle of a table, a row has its columns", async () => {
  const viewer = await openViewer({ "a.csv": TABLE }, ["a.csv"], { columns: 100, rows: 20 });
  viewer.type(":9000\r");
  await expect.poll(viewer.current).toContain("job 8944");
  viewer.type("o");
  await expect.poll(viewer.panel).toMatch(/\bid +8944\b/);
  expect(viewer.panel()).toMatch(/\blevel +info\b/i);
});
