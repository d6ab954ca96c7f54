import type { Sink } from "./sink.js";

/** Goes in front of a sink. Once it is shut, nothing more is written, and the input is held back for good. */
export class Gate implements Sink {
  private never: Promise<void> | undefined;

  constructor(private readonly sink: Sink) {}

  write(bytes: Buffer): void {
    if (this.never === undefined) this.sink.write(bytes);
  }

  ready(): Promise<void> | void {
    return this.never ?? this.sink.ready();
  }

  drain(): Promise<void> {
    return this.sink.drain();
  }

  shut(): Promise<void> {
    this.never = new Promise(() => {});
    return this.drain();
  }
}
