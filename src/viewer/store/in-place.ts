import { sniffEncoding } from "../../input/encoding.js";
import { endsInUtf16, findUtf16 } from "../../input/encoding-change.js";
import { isPacked } from "../../input/packing.js";
import { readAt } from "../../input/read-at.js";
import type { FieldKeys } from "../../kernel/index.js";
import { ExportSplitter } from "../../records/exports/export-splitter.js";
import { LOOKAHEAD_BYTES } from "../../records/exports/held-document.js";
import { HEAD_BYTES } from "../../records/line-ends.js";

/** Whether a file's bytes are its text in UTF-8, in the lines that its records are read from. Only its ends are seen. */
export function canReadInPlace(fd: number, size: number, declared: string | undefined, keys?: FieldKeys): boolean {
  const head = readAt(fd, 0, HEAD_BYTES + LOOKAHEAD_BYTES);
  if (isPacked(head) || sniffEncoding(head, declared) !== "utf-8") return false;
  const tail = readAt(fd, Math.max(0, size - HEAD_BYTES), HEAD_BYTES);
  const hasUtf16 = endsInUtf16(tail) || [head, tail].some((sample) => findUtf16(sample, false)?.isSure);
  return !(declared === undefined && hasUtf16) && !isExport(head, keys);
}

function isExport(head: Buffer, keys: FieldKeys | undefined): boolean {
  const splitter = new ExportSplitter(keys);
  splitter.push(head);
  splitter.end();
  return splitter.hasSplit;
}
