const SECOND = 1000;

/** Most times fall in the second of the one before. */
let last = { second: Number.NaN, text: "" };

/** A time as all JSON has it: in UTC, with a fraction only where there is one. */
export function writeInstant(time: number): string {
  const whole = Math.trunc(time);
  const second = Math.floor(whole / SECOND);
  if (second !== last.second) last = { second, text: new Date(whole).toISOString().slice(0, -".000Z".length) };
  const milliseconds = whole - second * SECOND;
  return milliseconds === 0 ? `${last.text}Z` : `${last.text}.${String(milliseconds).padStart(3, "0")}Z`;
}
