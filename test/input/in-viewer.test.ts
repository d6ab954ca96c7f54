import { gzipSync } from "node:zlib";
import { test } from "vitest";
import { BUNDLERS } from "../helpers/bundles.js";
import { has } from "../helpers/tools.js";
import { openViewer } from "../helpers/viewer.js";

test.runIf(has("zip"))("the viewer filters a bundle's members, be they logs, exports or tables", async () => {
  const bundle = BUNDLERS.zip({
    "a.log": "INFO a\nERROR b\n",
    "b.txt": '[{"level":"info"},{"level":"error"}]',
    "c.csv": "level,msg\ninfo,c\nerror,d\n",
  });
  const viewer = await openViewer({ "all.zip": bundle }, ["--level", "error", "all.zip"]);
  await viewer.press("", ["a.log | ERROR b", 'b.txt | {"level":"error"}', "c.csv | level,msg", "c.csv | error,d"]);
});

test("the viewer shows a folder sorted, with its rotated copies", async () => {
  const files = {
    "logs/a.log": "2025-03-04 10:00:03 c\n2025-03-04 10:00:01 a\n",
    "logs/a.log.1.gz": gzipSync("2025-03-04 10:00:02 b\n"),
  };
  const viewer = await openViewer(files, ["--sort", "logs"]);
  await viewer.press("", [
    "a.log      | 2025-03-04 10:00:01 a",
    "a.log.1.gz | 2025-03-04 10:00:02 b",
    "a.log      | 2025-03-04 10:00:03 c",
  ]);
});
