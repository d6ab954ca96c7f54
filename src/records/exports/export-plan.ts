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

export interface ExportPlan {
  /** By path. The objects of an array that was not seen in planning are records, unless it is in an ignored one. */
  roles: Map<string, Role>;
  rewriter?: RecordRewriter;
  /** A wrapper that could pass for a record is shown too, without its arrays. */
  ownRecord?: string;
}

/** For an export whose records are not plain objects, or make sense only with the objects round them. */
export interface RecordRewriter {
  /** An object opens at that path, outside any record. Returns whether it is to be given whole to `note`. */
  enter(path: string): boolean;
  note(path: string, json: string): void;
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
