import { FieldRole } from "../abi/fields.js";
import { Address } from "../abi/layout.js";
import { Limit } from "../abi/limits.js";
import { BYTES } from "./instance.js";

export const FIELD_ROLES = {
  time: FieldRole.Time,
  level: FieldRole.Level,
  message: FieldRole.Message,
  logger: FieldRole.Logger,
};

/** A theme's `[fields]`: dotted keys that outrank the built-in ones, the best first. */
export type FieldKeys = { readonly [Role in keyof typeof FIELD_ROLES]?: readonly string[] };

export const MAX_FIELD_KEYS = Limit.UserKeys / Object.keys(FIELD_ROLES).length;
/** In bytes. Its slot also holds its role and length. */
export const LONGEST_FIELD_KEY = Limit.UserKey - 2;

let loaded: FieldKeys | undefined;

/** To be called before the kernel reads any line, since one kernel serves every theme. */
export function loadFieldKeys(keys: FieldKeys | undefined): void {
  if (keys === loaded) return;
  loaded = keys;
  let slot: number = Address.UserKeys;
  for (const [name, role] of Object.entries(FIELD_ROLES)) {
    for (const key of keys?.[name as keyof FieldKeys] ?? []) {
      BYTES.set([role, BYTES.write(key, slot + 2, LONGEST_FIELD_KEY)], slot);
      slot += Limit.UserKey;
    }
  }
  BYTES[slot] = FieldRole.None;
}
