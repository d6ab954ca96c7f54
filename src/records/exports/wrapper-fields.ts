// A wrapper's own values go into the records that it holds, so that they can still be found. They may stand after those
// records, so the records wait for the wrapper's end.
import { roleOfKey } from "../../kernel/index.js";
import { ByteBuilder } from "../../support/byte-builder.js";
import { Byte } from "../../support/bytes.js";

export interface WrapperField {
  key: string;
  json: string;
  /** It goes before the key, where the record has that key or would take the value for its level, time or message. */
  prefix: string;
}

/** What tells of the answer and not of its records goes only into the last of them. So does a long value. */
const OF_ANSWER =
  /token|cursor|^(?:next|took|timed_out|_shards|max_score|total|count|stat|result|links|meta|page)|\.\d/i;
const LONGEST_SHARED_VALUE = 200;
const MAX_SHARED_FIELDS = 64;
const MAX_WAITING_BYTES = 8 * 1024 * 1024;
/** Loki has no other place for a line's level than among its stream's labels. */
const OF_LOKI_STREAM = "stream.";
/** After a dot, `level` and `status` would still count. */
export const OF_WRAPPER = "export_";

/** An object or an array of the wrapper. */
export class Container {
  shared: WrapperField[] = [];
  once: WrapperField[] = [];
  records = 0;
  /** How many of its records are waiting. */
  waiting = 0;

  constructor(readonly parent: Container | undefined) {}
}

export class WrappedRecords {
  private readonly bytes = new ByteBuilder();
  private waiting: { end: number; container: Container }[] = [];
  private fieldBytes = 0;

  constructor(
    private readonly output: ByteBuilder,
    private readonly onWarning: (message: string) => void,
  ) {}

  addRecord(record: Buffer, container: Container): void {
    if (this.bytes.length > MAX_WAITING_BYTES) this.flush();
    this.bytes.append(record);
    this.waiting.push({ end: this.bytes.length, container });
    for (let outer: Container | undefined = container; outer; outer = outer.parent) {
      outer.records++;
      outer.waiting++;
    }
  }

  addField(field: WrapperField, container: Container): void {
    const isOfAnswer = field.prefix === OF_WRAPPER && OF_ANSWER.test(field.key);
    const isShared =
      !isOfAnswer && field.json.length <= LONGEST_SHARED_VALUE && container.shared.length < MAX_SHARED_FIELDS;
    const isLate = container.records > container.waiting;
    if (isShared && isLate) this.onWarning(`its field ${field.key} came too late to be given to all of its records`);
    (isShared && !isLate ? container.shared : container.once).push(field);
    this.fieldBytes += field.key.length + field.json.length;
    if (this.fieldBytes > MAX_WAITING_BYTES) this.end(container);
  }

  /** What no record of its own will get goes to the container round it, under the container's `name`. */
  close(container: Container, name: string): void {
    if (container.parent === undefined) this.end(container);
    if (container.parent === undefined || container.waiting > 0) return;
    for (const field of container.records > 0 ? container.once : [...container.shared, ...container.once])
      this.addField({ ...field, key: `${name}.${field.key}` }, container.parent);
  }

  /** Writes the records, and then on a line of their own the values that none of them got. */
  end(innermost: Container | undefined): void {
    this.flush();
    this.fieldBytes = 0;
    for (let container = innermost; container; container = container.parent) {
      const fields = [...(container.records > 0 ? [] : container.shared.splice(0)), ...container.once.splice(0)];
      const pairs = fields.map(({ key, json }) => `${JSON.stringify(key)}:${json}`);
      if (pairs.length > 0) this.output.appendText(`{${pairs.join(",")}}\n`);
    }
  }

  flush(): void {
    const bytes = this.bytes.take();
    let start = 0;
    for (const { end, container } of this.waiting) {
      const fields = takeFields(container);
      if (fields.length > 0) this.writeWith(bytes.subarray(start, end), fields);
      else this.output.append(bytes, start, end);
      this.output.appendText("\n");
      start = end;
    }
    this.waiting = [];
  }

  /** That is done on the bytes, since parsing would round long numbers. */
  private writeWith(record: Buffer, fields: WrapperField[]): void {
    const isObject = record[0] === Byte.OpenBrace && record.at(-1) === Byte.CloseBrace;
    const object = isObject ? record : Buffer.from(JSON.stringify({ log: record.toString() }));
    let added = "";
    for (const { key, json, prefix } of fields) {
      const name = `${JSON.stringify(key)}:`;
      const isTaken = object.includes(name) || added.includes(name) || (prefix !== OF_LOKI_STREAM && hasRole(key));
      added += `,${isTaken ? `"${prefix}${name.slice(1)}` : name}${json}`;
    }
    this.output.append(object, 0, object.length - 1);
    this.output.appendText(`${object.includes(Byte.Colon) ? added : added.slice(1)}}`);
  }
}

function hasRole(key: string): boolean {
  return roleOfKey(key) !== undefined || /^status/i.test(key);
}

/** Those of the next record of a container, the nearest first. */
function takeFields(innermost: Container): WrapperField[] {
  let fields: WrapperField[] = [];
  for (let container: Container | undefined = innermost; container; container = container.parent) {
    if (container.shared.length > 0) fields = fields.concat(container.shared);
    if (--container.waiting === 0) fields = fields.concat(container.once.splice(0));
  }
  return fields;
}
