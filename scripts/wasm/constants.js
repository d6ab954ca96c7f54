// The kernel's top-level constants are whatever its modules compute when they are run, here, at build time.
import { createRequire } from "node:module";
import { build } from "esbuild";
import ts from "typescript";

const DATA_LIMIT = 64 * 1024;

/** A map from `file:name` to the value of each top-level constant that `entry`'s imports define. */
export async function evaluateConstants(program, entry) {
  const recordConstants = ({ path }) => {
    const file = program.getSourceFile(path);
    const names = file.statements
      .filter(ts.isVariableStatement)
      .flatMap(({ declarationList }) => declarationList.declarations.map(({ name }) => name.text));
    const records = names.map((name) => `record(${JSON.stringify(`${file.fileName}:${name}`)}, ${name});`);
    // The entry itself would load the very module that is being built.
    const imports = file.statements
      .filter(ts.isImportDeclaration)
      .map(({ moduleSpecifier }) => `import "${moduleSpecifier.text}";`);
    return { loader: "ts", contents: (path === entry ? imports : [file.text, ...records]).join("\n") };
  };
  const plugins = [{ name: "record", setup: (builder) => builder.onLoad({ filter: /\.ts$/ }, recordConstants) }];
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, write: false, platform: "node", plugins });
  const values = new Map();
  new Function("record", "require", outputFiles[0].text)((key, value) => values.set(key, value), createRequire(entry));
  return values;
}

/** Turns constants into the integers that stand for them: a number as itself, a string or an array as its address. */
export class Data {
  /** Nothing is at address 0. */
  bytes = [0, 0, 0, 0];
  #addresses = new Map();

  constructor(sharedMemory) {
    this.sharedMemory = sharedMemory;
  }

  integerFor(value) {
    if (typeof value === "boolean" || Number.isInteger(value)) return Number(value);
    if (value?.buffer === this.sharedMemory) return value.byteOffset;
    if (!this.#addresses.has(value)) this.#addresses.set(value, this.#store(value));
    return this.#addresses.get(value);
  }

  /** The length goes in the four bytes before the first element. */
  #store(value) {
    const words = (integers) => [...new Uint8Array(Int32Array.from(integers).buffer)];
    let body;
    if (typeof value === "string") body = [...Buffer.from(value, "latin1")];
    else if (value instanceof Uint8Array) body = [...value];
    else if (Array.isArray(value)) body = words(value.map((item) => this.integerFor(item)));
    else throw new Error(`the kernel cannot use the constant ${value}`);
    const address = this.bytes.push(...words([value.length]));
    this.bytes.push(...body, ...Array(-body.length & 3).fill(0));
    if (this.bytes.length > DATA_LIMIT) throw new Error("the kernel's constants outgrow the memory's first page");
    return address;
  }
}
