// What happened in a log: its bursts, slowdowns and silences, each with what may explain it.

import type { Pattern } from "../../patterns/patterns.js";
import { type Burst, type BurstError, findBursts, findErrorsOf } from "./bursts.js";
import { findNews, type Onset } from "./news.js";
import type { Sample } from "./samples.js";
import { findSharedValues, type SharedValue } from "./shared-values.js";
import { findSilences, type Silence } from "./silences.js";
import { findSlowdowns, type Slowdown } from "./slowdowns.js";
import type { Tally } from "./tally.js";

export interface Clues {
  shared: SharedValue[];
  /** In the order in which they first appeared. */
  newPatterns: Pattern[];
}

export interface Episodes {
  bursts: Burst[];
  slowdowns: Slowdown[];
  silences: Silence[];
}

export interface Findings extends Episodes {
  bursts: (Burst & Clues & { errorPatterns: BurstError[] })[];
  slowdowns: (Slowdown & Clues)[];
}

const SECOND = 1000;

/** Only when they happened, which is quick to find. */
export function findEpisodes(tally: Tally): Episodes {
  const { timeline, isTimed, logs } = tally;
  return {
    bursts: findBursts(timeline),
    slowdowns: findSlowdowns(logs.series.all.filter((series) => series.isTimed === isTimed)),
    silences: isTimed ? findSilences(logs.writers, timeline) : [],
  };
}

export function findFindings(tally: Tally, patterns: Pattern[]): Findings {
  const { isTimed, samples } = tally;
  const { bursts, slowdowns, silences } = findEpisodes(tally);
  const { min, max } = tally.timeline.toChart(false).all;
  const log = { start: min, length: max - min, isTimed };
  const isWithin = ({ from, to }: Burst | Slowdown, { time, position }: Sample): boolean =>
    (isTimed ? time : position) >= from && (isTimed ? time : position) <= to;
  const findClues = (finding: Burst | Slowdown, onset: Onset, subjects: Sample[]): Clues => {
    // What was new by the end of an earlier finding belongs to that one.
    const earlier = [...bursts, ...slowdowns].filter(({ to }) => to < finding.from);
    const isUnclaimed = ({ firstTime, first }: Pattern): boolean =>
      earlier.every(({ to }) => (isTimed ? firstTime : first.position) > to);
    const others = samples.ordinary.all.filter((sample) => !isWithin(finding, sample));
    return {
      shared: findSharedValues(
        subjects.filter((sample) => isWithin(finding, sample)),
        others,
      ),
      newPatterns: findNews(patterns, onset, log).filter(isUnclaimed),
    };
  };
  const explainBurst = (burst: Burst): Findings["bursts"][number] => {
    const doubt = isTimed && burst.from % SECOND === 0 ? SECOND : 0;
    const onset = { from: burst.from, doubt, position: tally.logs.count === 1 ? burst.position : undefined };
    const errorPatterns = findErrorsOf(burst, bursts, patterns, log);
    return { ...burst, ...findClues(burst, onset, samples.errors.all), errorPatterns };
  };
  const explainSlowdown = (slowdown: Slowdown): Findings["slowdowns"][number] => {
    const isSlow = (sample: Sample): boolean =>
      slowdown.parts.some(({ series, limit }) => sample.series === series && sample.duration > limit);
    return {
      ...slowdown,
      ...findClues(slowdown, { from: slowdown.from, doubt: slowdown.width }, samples.slow.all.filter(isSlow)),
    };
  };
  return { bursts: bursts.map(explainBurst), slowdowns: slowdowns.map(explainSlowdown), silences };
}
