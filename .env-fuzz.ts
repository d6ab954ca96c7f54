import fc from "fast-check";
import { ENVELOPES, PREFIXES } from "./test/helpers/envelopes.ts";
import { CRASHES, FORMATS, MESSAGES, TRACES, writeLines } from "./test/helpers/logs.ts";
import { readRecords } from "./test/helpers/records.ts";

const read = (ls) => {
  const r = readRecords([ls.join("\n") + "\n"]);
  return r.map((x, i) => ({ ...x, opens: i == 0 || x.record !== r[i - 1].record }));
};
const message = fc.constantFrom(...MESSAGES);
const calm = fc.record({ level: fc.constantFrom("debug", "info", "warn", "error"), message });
const logged = fc.record({ level: fc.constant("error"), message, below: fc.constantFrom(...Object.values(TRACES)) });
const crashed = fc.record({ level: fc.constant("info"), message, below: fc.constantFrom(...Object.values(CRASHES)) });
const recs = fc.array(fc.oneof({ arbitrary: calm, weight: 6 }, logged, crashed), { minLength: 6, maxLength: 12 });
let bad = 0;
const seen = {};
const outs = ["", "", "", "", "compose", "kubectl --prefix", "cri", "Docker's json-file", "journald", "syslog"];
for (const [f, r, e, o] of fc.sample(
  fc.tuple(
    fc.constantFrom(...Object.keys(FORMATS)),
    recs,
    fc.constantFrom(...Object.keys(ENVELOPES)),
    fc.constantFrom(...outs),
  ),
  { numRuns: 12000, seed: 3 },
)) {
  if (o && !(e in PREFIXES) && e != "Docker's json-file") continue;
  const lines = writeLines(f, r);
  const bare = read(lines.map((l) => l.text));
  const got = read(
    lines.map((l) => {
      const x = ENVELOPES[e](l.text, l.time);
      return o ? ENVELOPES[o](x, l.time) : x;
    }),
  );
  const i = bare.findIndex(
    (b, i) =>
      b.level !== got[i].level ||
      b.opens !== got[i].opens ||
      (!Number.isNaN(b.time) && Math.floor(b.time / 1e3) !== Math.floor(got[i].time / 1e3)),
  );
  if (i >= 0) {
    bad++;
    if ((seen[e] = (seen[e] ?? 0) + 1) <= 2)
      console.log(
        `${f} ${o}<${e} #${i}/${lines.length} want ${bare[i].level},${bare[i].opens},${bare[i].time} got ${got[i].level},${got[i].opens},${got[i].time} ${JSON.stringify(got[i].text.slice(0, 170))}`,
      );
  }
}
console.log(bad, seen);
