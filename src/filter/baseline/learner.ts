import { cluster } from "../../patterns/cluster.js";
import type { KeptBatch, RecordSink } from "../../records/kept-records.js";
import { lineAt } from "../../records/line.js";
import { HashSet } from "./hash-set.js";
import { addMessage, addTemplate, isKnown, type Message } from "./known-messages.js";
import { MessageReader } from "./message-reader.js";

/** Messages are clustered this many at a time. That is slow, so after so many rounds new ones are only remembered. */
const MESSAGES_PER_ROUND = 4096;
const MAX_ROUNDS = 16;

/** Learns the messages of a baseline, from every line that it sees. One serves any number of inputs. */
export class BaselineLearner implements RecordSink {
  isEmpty = true;
  private readonly known = new HashSet();
  private readonly reader = new MessageReader((message, parts) => this.learn(message, parts));
  private unclustered: (Message & { parts: string[] })[] = [];
  private rounds = 0;

  take({ lines }: KeptBatch): void {
    this.reader.load(lines);
    for (let line = Number(lines.opensInLine); line < lines.count; line++)
      if (!lineAt(lines, line).isBlank) this.reader.ask(line);
  }

  /** Returns what a `BaselineCondition` needs. */
  finish(): Float64Array {
    this.addTemplates();
    return this.known.slots;
  }

  private learn(message: Message, parts: string[]): boolean {
    this.isEmpty = false;
    if (isKnown(this.known, message)) return true;
    addMessage(this.known, message);
    if (this.rounds < MAX_ROUNDS) this.unclustered.push({ ...message, parts });
    if (this.unclustered.length === MESSAGES_PER_ROUND) this.addTemplates();
    return true;
  }

  private addTemplates(): void {
    for (const { message, constants } of cluster(this.unclustered).flat()) {
      if (constants.length < message.constants.length)
        addTemplate(this.known, message, ({ word }) => !constants.includes(word));
    }
    this.unclustered = [];
    this.rounds++;
  }
}
