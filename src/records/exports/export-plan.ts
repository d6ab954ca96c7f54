// An export is a JSON document that holds a log's records in arrays. A path names a place in it by the keys that lead
// there; all elements of an array share the array's path.

/** What an array holds. Where arrays at one path differ, the later role counts. */
export enum Role {
  /** Part of the wrapper. */
  Ignored,
  /** Objects that have arrays of records in them. */
  Groups,
  Records,
  /** Records that are strings or arrays. */
  Rows,
}

/** How sure it is that a document is an export. */
export enum Certainty {
  /** It has an array of objects, as many an ordinary record has. */
  Possible,
  /** Those have two of a time, a level and a message. */
  Likely,
  /** It has the shape in which a known service writes its batches. */
  Known,
}

export interface ExportPlan {
  /** By path. The objects of an array that was not seen in planning are records, unless it is in an ignored one. */
  roles: Map<string, Role>;
  certainty: Certainty;
  rewriter?: RecordRewriter;
}

/** For an export whose records are not plain objects, or make sense only with the objects round them. */
export interface RecordRewriter {
  /** A value starts at that path, outside any record. Returns whether it is to be given whole to `note`. */
  enter?(path: string): boolean;
  /** Returns the fields that it gives to the records beside it. */
  note?(path: string, json: string): JsonObject;
  rewrite(json: string): string;
}

export type JsonObject = Record<string, unknown>;

export const ROOT = "";

export function pathTo(parent: string, key: string): string {
  return `${parent}/${key}`;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Undefined if the text is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Empty if the text is no object. */
export function parseObject(text: string): JsonObject {
  const value = parseJson(text);
  return isObject(value) ? value : {};
}
