import { ByteBuilder } from "../highlight/byte-builder.js";

type Receiver = (bytes: Buffer) => void;

interface Turn {
  receiver: Receiver;
  result: ByteBuilder | undefined;
}

const MOST_TURNS = 8;

/** Hands results on in the order in which their batches were read, whichever thread finishes first. */
export class OrderedQueue {
  private readonly turns: Turn[] = [];
  private readonly spare: ByteBuilder[] = [];
  private waiters: (() => void)[] = [];

  get isFull(): boolean {
    return this.turns.length >= MOST_TURNS;
  }

  deliver(bytes: Buffer, receiver: Receiver): void {
    if (this.turns.length === 0) receiver(bytes);
    else this.reserve(receiver)(bytes);
  }

  /** Keeps the next turn for a result that is still to come. */
  reserve(receiver: Receiver): Receiver {
    const turn: Turn = { receiver, result: undefined };
    this.turns.push(turn);
    return (bytes) => {
      if (turn === this.turns[0]) return this.advance(bytes);
      turn.result = this.spare.pop() ?? new ByteBuilder();
      turn.result.append(bytes);
    };
  }

  shrink(): Promise<void> {
    return new Promise((resolve) => this.waiters.push(resolve));
  }

  async drain(): Promise<void> {
    const last = this.turns.at(-1);
    while (last && this.turns.includes(last)) await this.shrink();
  }

  private advance(first: Buffer): void {
    this.turns.shift()?.receiver(first);
    while (this.turns[0]?.result) {
      const { result, receiver } = this.turns[0];
      this.turns.shift();
      receiver(result.take());
      this.spare.push(result);
    }
    for (const wake of this.waiters.splice(0)) wake();
  }
}
