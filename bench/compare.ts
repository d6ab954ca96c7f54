// A row that times tspin and a peer in turn, and gives their ratio.
import { type Command, ms, race, report, TSPIN, times } from "./measure.js";

export interface Peer {
  name: string;
  /** Undefined when the peer was not given. */
  program: string | undefined;
  args: string[];
}

export function commandsOf({ program, args }: Peer): Command[] {
  return program ? [[program, ...args]] : [];
}

/** "; rg 80 ms: 1.50× its time", or the other way up when tspin is the faster. */
export function against(name: string, ours: number, theirs: number | undefined): string {
  if (theirs === undefined) return `; no ${name} to compare with`;
  const ratio = ours <= theirs ? `${times(theirs / ours)} as fast` : `${times(ours / theirs)} its time`;
  return `; ${name} ${ms(theirs)}: ${ratio}`;
}

export async function compare(what: string, args: string[], peer: Peer, runs: number): Promise<void> {
  const [ours, theirs] = await race([[...TSPIN, ...args], ...commandsOf(peer)], runs);
  report(what, ms(ours) + against(peer.name, ours, theirs));
}
