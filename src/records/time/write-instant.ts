/** A time as all JSON has it: in UTC, with a fraction only where there is one. */
export function writeInstant(time: number): string {
  return new Date(time).toISOString().replace(".000Z", "Z");
}
