/** A file in a bundle. */
export interface Member {
  /** As the bundle has it. It is only ever shown, and never used as a path. */
  name: string;
  modifiedAt: number;
  /** How many bytes have to be read to get past it, even if it is not wanted. */
  bytesToSkip: number;
  /** They can be read until the next member is asked for. */
  chunks: AsyncIterable<Buffer>;
}

/** The rest of the input is refused, however deep in it this is thrown. */
export class BundleLimitError extends Error {}

/** How many members one input may have, with those of the bundles in it. */
export const MAX_MEMBERS = 100_000;
/** How many bundles and compressions may lie one inside the other. A `.gz` in a `.tar.gz` in a zip has four. */
export const MAX_LAYERS = 16;

export function refuseMembers(count: number): void {
  if (count <= MAX_MEMBERS) return;
  throw new BundleLimitError(
    `it has more than ${MAX_MEMBERS.toLocaleString("en")} members. Unpack the part that you need`,
  );
}
