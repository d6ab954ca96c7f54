/** The event loop gets a turn this often, to hear of the output and signals. One for each step would slow the work. */
const TURN_MS = 4;

let turnedAt = 0;

/** For a loop that would otherwise never wait for anything. It is a promise only when a turn is due. */
export function giveTurn(): Promise<void> | void {
  if (Math.abs(Date.now() - turnedAt) < TURN_MS) return;
  return new Promise(setImmediate).then(() => {
    turnedAt = Date.now();
  });
}
