// A sparse member of a pax tar stores only the stretches between its holes, and a map of their offsets and lengths.
// Format 1.0 has that map before the data, as a count and then a number a line. Format 0.1 has it in the header.
const BLOCK = 512;
const HOLE = Buffer.alloc(64 * 1024);
const MAX_MAP_BYTES = 1024 * 1024;

export type PaxHeader = Record<string, string | undefined>;

export async function* fillHoles(chunks: AsyncIterable<Buffer>, pax: PaxHeader): AsyncIterable<Buffer> {
  let map = pax["GNU.sparse.map"]?.split(",").map(Number);
  let head = "";
  let next = 0;
  let offset = 0;
  for await (let bytes of chunks) {
    if (map === undefined) {
      head += bytes.toString("latin1");
      const lines = head.split("\n", Math.min(2 * Number.parseInt(head, 10) + 2, MAX_MAP_BYTES));
      const dataStart = BLOCK * Math.ceil((lines.slice(0, -1).join("\n").length + 1) / BLOCK);
      const isWhole = lines.length === 2 * Number(lines[0]) + 2 && head.length >= dataStart;
      if (!isWhole && head.length > MAX_MAP_BYTES)
        throw new Error("the tar data is damaged (its map of holes is wrong)");
      if (!isWhole) continue;
      map = lines.slice(1, -1).map(Number);
      bytes = Buffer.from(head.slice(dataStart), "latin1");
    }
    for (; bytes.length > 0 && next < map.length; next += offset < map[next] + map[next + 1] ? 0 : 2) {
      for (; offset < map[next]; offset = Math.min(map[next], offset + HOLE.length))
        yield HOLE.subarray(0, map[next] - offset);
      const data = bytes.subarray(0, map[next] + map[next + 1] - offset);
      yield data;
      offset += data.length;
      bytes = bytes.subarray(data.length);
    }
  }
}
