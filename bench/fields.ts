import { rmSync } from "node:fs";
import { against, commandsOf, compare } from "./compare.js";
import { generateRecords } from "./logs.js";
import { countLines, megabytes, ms, peakMemoryOfRun, race, report, TSPIN } from "./measure.js";
import type { Setting } from "./setting.js";

const QUERY = { ours: "res.statusCode >= 500", jq: "select(.res.statusCode >= 500)" };

export async function fields(setting: Setting): Promise<void> {
  const records = generateRecords();
  const { path, size } = setting.log(100, "records", records);
  const pretty = ["-p", "--pretty"];
  const where = ["-p", "--where", QUERY.ours];

  // pino-pretty reads only stdin, so both do. Both colour.
  const fromStdin = (command: string[]): string[] => ["bash", "-c", 'exec "$@" <"$0"', path, ...command];
  const pinoPretty = commandsOf({ name: "pino-pretty", program: setting.peer("pino-pretty"), args: ["--colorize"] });
  const [ours, theirs] = await race([[...TSPIN, ...pretty], ...pinoPretty].map(fromStdin), setting.runs);
  report(`${size} of JSON lines, --pretty`, ms(ours) + against("pino-pretty", ours, theirs));

  const jq = { name: "jq", program: setting.peer("jq"), args: ["-c", QUERY.jq, path] };
  const counts = await Promise.all([[...TSPIN, ...where, path], ...commandsOf(jq)].map(countLines));
  if (counts.some((count) => count === 0 || count !== counts[0]))
    throw new Error(`${QUERY.ours}: the lines found number ${counts.join(" and ")}`);
  await compare(`${size}, --where '${QUERY.ours}'`, [...where, path], jq, setting.runs);

  const large = setting.log(500, "records", records);
  for (const args of [pretty, where]) {
    const peaks: string[] = [];
    for (const log of [path, large.path]) peaks.push(megabytes(await peakMemoryOfRun([...TSPIN, ...args, log])));
    report(`peak memory of ${args[1]}, ${size} and ${large.size}`, peaks.join(", "));
  }
  for (const log of [path, large.path]) rmSync(log);
}
