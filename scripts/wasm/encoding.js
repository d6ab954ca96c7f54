// WebAssembly's binary format, as far as the kernel needs it: functions of 32-bit integers over one imported memory.

export const I32 = 0x7f;
export const VOID = 0x40;

// biome-ignore format: a table
export const Op = {
  block: 0x02, loop: 0x03, if: 0x04, else: 0x05, end: 0x0b, br: 0x0c, brIf: 0x0d, call: 0x10, drop: 0x1a, select: 0x1b,
  localGet: 0x20, localSet: 0x21, globalGet: 0x23, globalSet: 0x24,
  load32: 0x28, load64: 0x29, load8: 0x2d, store32: 0x36, store64: 0x37, store8: 0x3a, const: 0x41, not: 0x45,
  "===": 0x46, "!==": 0x47, "<": 0x48, ">": 0x4a, "<=": 0x4c, ">=": 0x4e,
  "+": 0x6a, "-": 0x6b, "*": 0x6c, "&": 0x71, "|": 0x72, "^": 0x73, "<<": 0x74, ">>": 0x75,
};

const Section = { custom: 0, type: 1, import: 2, function: 3, global: 6, export: 7, code: 10, data: 11 };
const FUNCTION_TYPE = 0x60;
const MEMORY_IMPORT = 0x02;
const FUNCTION_NAMES = 1;
const MUTABLE = 0x01;

export function unsigned(value) {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

export function constant(value) {
  const signed = (rest) =>
    rest >= -0x40 && rest < 0x40 ? [rest & 0x7f] : [(rest & 0x7f) | 0x80, ...signed(rest >> 7)];
  return [Op.const, ...signed(value)];
}

/** Each of `functions` is `{ name, isExported, parameters, locals, code }`; `data` goes at address 0. */
export function encodeModule({ functions, globals, data }) {
  const vector = (items) => [...unsigned(items.length), ...items.flat()];
  const text = (name) => vector([...Buffer.from(name)]);
  const section = (id, items) => [id, ...vector(vector(items))];
  const exported = functions.flatMap(({ name, isExported }, i) =>
    isExported ? [[...text(name), 0, ...unsigned(i)]] : [],
  );
  return Buffer.from([
    ...Buffer.from("\0asm\x01\0\0\0"),
    ...section(
      Section.type,
      functions.map(({ parameters }) => [FUNCTION_TYPE, ...vector(Array(parameters).fill(I32)), 1, I32]),
    ),
    ...section(Section.import, [[...text("host"), ...text("memory"), MEMORY_IMPORT, 0, 1]]),
    ...section(
      Section.function,
      functions.map((_, i) => unsigned(i)),
    ),
    ...section(
      Section.global,
      globals.map((value) => [I32, MUTABLE, ...constant(value), Op.end]),
    ),
    ...section(Section.export, exported),
    ...section(
      Section.code,
      functions.map(({ locals, code }) => vector([1, ...unsigned(locals), I32, ...code, Op.end])),
    ),
    ...section(Section.data, [[0, ...constant(0), Op.end, ...vector(data)]]),
    // Names, for the profiler.
    Section.custom,
    ...vector([
      ...text("name"),
      ...section(
        FUNCTION_NAMES,
        functions.map(({ name }, i) => [...unsigned(i), ...text(name)]),
      ),
    ]),
  ]);
}
