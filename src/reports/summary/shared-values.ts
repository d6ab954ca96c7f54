// The values that the records of a finding have far more often than ordinary ones.

import { FieldValues, LineTable, roleOfKey, Value, ValueKind, type ValueVisitor } from "../../kernel/index.js";
import { groupBy } from "../../patterns/group-by.js";
import { Byte } from "../../support/bytes.js";
import type { Sample } from "./samples.js";

export interface SharedValue {
  key: string;
  value: string;
  /** Among the finding's records that have the key, and among the ordinary ones of the same logs. */
  share: number;
  usualShare: number;
}

interface Described {
  log: string;
  fields: Map<string, string>;
}

const MAX_SHOWN = 3;
/** A key is judged by so many records on each side at least. */
const MIN_RECORDS = 5;
const MIN_DIFFERENCE = 0.3;
/** The log of how much likelier the counts are with a share of their own. Many values are tried, so it is high. */
const MIN_EVIDENCE = 8;
/** A value says nothing new if it goes with one that was chosen before in this share of the ordinary records. */
const IMPLIED_SHARE = 0.9;
/** These tell when or how a record ended, which is what made it part of the finding. */
const OUTCOME_KEY =
  /time|date|stamp|status|bytes|size|length|duration|elapsed|latency|took|err(?:or)?\b|exception|stack|(?:^|[._])(?:u?rt|ms|code|ts)$/i;

const ALL_FIELDS = new FieldValues([]);
const DESCRIBED = new WeakMap<Sample, Described>();

/** It uses the kernel. */
export function findSharedValues(subjects: Sample[], others: Sample[]): SharedValue[] {
  if (subjects.length < MIN_RECORDS) return [];
  const [own, ordinary] = [subjects.map(describe), others.map(describe)];
  const keys = new Set(own.flatMap(({ fields }) => [...fields.keys()]));
  const candidates = [...keys].filter(isTelling).flatMap((key) => findCandidate(key, own, ordinary) ?? []);
  // Where a path has no id, it is its route.
  const scoreOf = ({ key, share, usualShare }: SharedValue): number =>
    share - usualShare + (key === "route" ? 0.05 : 0);
  const chosen: SharedValue[] = [];
  for (const candidate of candidates.sort((a, b) => scoreOf(b) - scoreOf(a)))
    if (chosen.length < MAX_SHOWN && !chosen.some((before) => implies(before, candidate, ordinary)))
      chosen.push(candidate);
  return chosen;
}

function isTelling(key: string): boolean {
  const role = roleOfKey(key);
  return (role === undefined || role === "logger") && !OUTCOME_KEY.test(key);
}

/** Each log has its own keys and habits, so only the logs that have the key on both sides are compared. */
function findCandidate(key: string, own: Described[], ordinary: Described[]): SharedValue | undefined {
  const byLog = (all: Described[]): Map<string, Described[]> =>
    groupBy(
      all.filter(({ fields }) => fields.has(key)),
      ({ log }) => log,
    );
  const usualByLog = byLog(ordinary);
  const usualOf = ({ log }: Described): Described[] => usualByLog.get(log) ?? [];
  const judged = own.filter((record) => record.fields.has(key) && usualOf(record).length >= MIN_RECORDS);
  if (judged.length < MIN_RECORDS) return undefined;
  const usual = [...new Set(judged.map(usualOf))].flat();
  const usualByValue = groupBy(usual, ({ fields }) => fields.get(key));
  const all = [...groupBy(judged, ({ fields }) => fields.get(key) ?? "")].map(([value, records]) => ({
    key,
    value,
    share: records.length / judged.length,
    usualShare: (usualByValue.get(value)?.length ?? 0) / usual.length,
  }));
  const best = all.reduce((a, b) => (b.share - b.usualShare > a.share - a.usualShare ? b : a));
  const pooled = (best.share * judged.length + best.usualShare * usual.length) / (judged.length + usual.length);
  const evidence = judged.length * divergence(best.share, pooled) + usual.length * divergence(best.usualShare, pooled);
  const isCommon = Math.round(best.share * judged.length) >= MIN_RECORDS;
  return isCommon && best.share - best.usualShare >= MIN_DIFFERENCE && evidence >= MIN_EVIDENCE ? best : undefined;
}

/** That of Kullback and Leibler, between two chances. */
function divergence(seen: number, expected: number): number {
  const term = (a: number, b: number): number => (a === 0 ? 0 : a * Math.log(a / b));
  return term(seen, expected) + term(1 - seen, 1 - expected);
}

function implies(cause: SharedValue, effect: SharedValue, ordinary: Described[]): boolean {
  const withBoth = ordinary.filter(({ fields }) => fields.get(cause.key) === cause.value && fields.has(effect.key));
  const agreeing = withBoth.filter(({ fields }) => fields.get(effect.key) === effect.value);
  return cause.value === effect.value || (withBoth.length > 0 && agreeing.length >= IMPLIED_SHARE * withBoth.length);
}

function describe(sample: Sample): Described {
  const described = DESCRIBED.get(sample) ?? { log: sample.log, fields: readFields(sample) };
  DESCRIBED.set(sample, described);
  return described;
}

function readFields(sample: Sample): Map<string, string> {
  const text = Buffer.from(`${sample.text}\n`, "latin1");
  const table = new LineTable(sample.rules);
  table.read(text, Byte.LineFeed);
  const fields = new Map<string, string>();
  const visit: ValueVisitor["visit"] = (_line, { integers, bytes }, start, end) => {
    for (let row = start; row < end && integers[row + Value.Kind] !== ValueKind.Overflow; row += Value.Count) {
      const valueStart = integers[row + Value.Start];
      fields.set(
        bytes.toString("utf8", integers[row + Value.NameStart], valueStart),
        bytes.toString("utf8", valueStart, integers[row + Value.End]),
      );
    }
  };
  const lines = { text, table, count: 1, terminator: Byte.LineFeed };
  ALL_FIELDS.read(lines, { input: "", wanted: Uint8Array.of(1), levels: Uint8Array.of(0) }, { visit });
  return fields;
}
