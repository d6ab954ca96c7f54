// A digest for a script. docs/digest.md describes the members.
import { groupBy } from "../../patterns/group-by.js";
import { toSafeJson } from "../../support/safe-json.js";
import type { Run } from "./remarks.js";
import type { Row } from "./rows.js";
import type { Verdict } from "./verdict.js";

export function writeJson(rows: Row[], { status }: Run, verdicts: Verdict[]): string {
  let heads: Row["heads"];
  const shown = rows.flatMap((row) => {
    heads = row.heads ?? heads;
    return heads && row.number !== undefined ? [{ ...row, line: row.number, heads }] : [];
  });
  const toLine = ({ line, text }: (typeof shown)[number]): object => ({ line, text });
  const ofFailures = shown.filter(({ failure, heads: { verdict } }) => failure && verdict !== "passed");
  const failures = [...groupBy(ofFailures, ({ failure }) => failure)].map(([failure, own]) => ({
    input: own[0].heads.input,
    line: (own.find(({ isLead }) => isLead) ?? own[0]).line,
    title:
      own
        .filter(({ role }) => role === "title")
        .map(({ text = "" }) => text.trim())
        .join(" ") || null,
    why: own.filter(({ role }) => role === "why").map(toLine),
    count: failure?.count,
  }));
  const lines = [...groupBy(shown, (row) => row.heads)].flatMap(([{ input }, own]) =>
    [...new Map(own.map((row) => [row.line, row])).values()]
      .sort((a, b) => a.line - b.line)
      .map((row) => ({ input, ...toLine(row) })),
  );
  const found = rows.reduce(
    (sum, row) => sum + (row.heads && row.heads.verdict !== "passed" ? row.heads.failures : 0),
    0,
  );
  const verdict = combine(verdicts, status);
  return `${toSafeJson({ verdict, exitCode: status ?? null, failures, moreFailures: found - failures.length, lines })}\n`;
}

function combine(verdicts: Verdict[], status: number | undefined): Verdict {
  if (status !== undefined) return status === 0 ? "passed" : "failed";
  if (verdicts.includes("failed")) return "failed";
  return verdicts.length > 0 && !verdicts.includes("unclear") ? "passed" : "unclear";
}
