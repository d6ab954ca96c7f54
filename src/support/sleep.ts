/** Not from `node:timers/promises`, which would be one more module to load at start-up. */
export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
