// What `--json` gives for formats that have a way of their own.
import { expect, test } from "vitest";
import { streamed } from "../helpers/records.js";

const TIME = "2025-03-04T10:00:00Z";
const LATER = "2025-03-04T10:00:05Z";

test.each([
  ["Ruby", "E, [2025-03-04T10:00:01.332913 #4] ERROR -- cart: no stock", [{ message: "no stock" }]],
  ["CEF", "CEF:0|V|P|1|100|port scan|8|src=10.0.0.1", [{ message: "port scan" }]],
  ["GitLab", "2025-03-04T10:00:00.000001Z 01O no stock", [{ message: "no stock", time: TIME }]],
  [
    "CloudFront",
    "#Fields: date time sc-status x-edge-result-type\n2025-03-04\t10:00:00\t404\tError",
    [{ level: "warn" }],
  ],
  ["W3C with no dates", "#Date: 2025-03-04 00:00:00\n#Fields: time sc-status\n10:00:00 200", [{ time: TIME }]],
  ["CloudWatch Insights", '{"@timestamp":"2025-03-04 10:00:00.000","@message":"a"}', [{ time: TIME }]],
  ["its CSV", "@timestamp,@message\n2025-03-04 10:00:00.000,paid in full", [{ time: TIME }]],
  ["a local time", '{"timestamp":"2025-03-04 05:00:00.000","message":"a"}', [{ time: TIME }]],
  [
    "gcloud",
    `---\njsonPayload:\n  message: no stock\nseverity: ERROR\ntimestamp: '${TIME}'\n---\nseverity: INFO\ntextPayload: up\ntimestamp: '${LATER}'`,
    [
      { line: 1, level: "error", time: TIME, message: "no stock" },
      { line: 6, level: "info", time: LATER, message: "up" },
    ],
  ],
  [
    "Event Viewer",
    "Log Name:  App\nDate:      3/4/2025 5:00:00 AM\nLevel:     Error\nDescription:\nno window\n\nLog Name:  App\nDate:      3/4/2025 5:00:05 AM\nLevel:     Information",
    [
      { level: "error", time: TIME, message: "no window", fields: { "Log Name": "App" } },
      { line: 7, level: "info", time: LATER },
    ],
  ],
  ["YAML with no times", "---\nname: a\nlevel: error\nkind: b", [{ line: 1 }, { line: 2 }, { line: 3 }, { line: 4 }]],
])("%s", async (_, text, records) => {
  const objects = await streamed(`${text}\n`, { json: true, assumeZone: "America/New_York", onWarning() {} });
  expect(objects.match(/.+/g).map((object) => JSON.parse(object))).toMatchObject(records);
});

test.each([
  ["level=error", "time,job,result\n", "2025-03-04 10:00:00,build,ERROR\n", "2025-03-04 10:00:01,test,OK\n"],
  ["user=ann", "time,message\n", "2025-03-04 10:00:00,paid user=ann\n", "2025-03-04 10:00:01,paid user=bob\n"],
])("--where %s finds a table's row", async (where, header, row, other) => {
  expect(await streamed(header + row + other, { where })).toBe(header + row);
});

test("--pretty keeps a key of logfmt that has no value, and leaves prose alone", async () => {
  expect(await streamed("level=info msg=hello cached dur=3ms\n", { pretty: true })).toBe(
    "INFO  hello  cached dur=3ms\n",
  );
  const prose = "level=info msg=hello to you dur=3ms\n";
  expect(await streamed(prose, { pretty: true })).toBe(prose);
});
