import { rmSync } from "node:fs";
import { commandsOf, compare } from "./compare.js";
import { generateRareLines } from "./logs.js";
import { countLines, TSPIN } from "./measure.js";
import type { Setting } from "./setting.js";

const SEARCHES = [
  { flags: ["-i"], pattern: "connection refused" },
  { flags: [], pattern: String.raw`Failed password for \w+ from 10` },
];

export async function search(setting: Setting): Promise<void> {
  const { path, size } = setting.log(1000, "search", Buffer.concat([generateRareLines(), setting.sample]));
  for (const { flags, pattern } of SEARCHES) {
    const args = [...flags, "--grep", pattern, path];
    const peer = { name: "rg", program: setting.peer("rg"), args: [...flags, pattern, path] };
    // A quick search that finds the wrong lines is no result. This also brings the file into the page cache.
    const counts = await Promise.all([[...TSPIN, ...args], ...commandsOf(peer)].map(countLines));
    if (counts.some((count) => count === 0 || count !== counts[0]))
      throw new Error(`${pattern}: the lines found number ${counts.join(" and ")}`);
    await compare(`${size}, ${[...flags, `'${pattern}'`].join(" ")}, ${counts[0]} lines`, args, peer, setting.runs);
  }
  rmSync(path);
}
