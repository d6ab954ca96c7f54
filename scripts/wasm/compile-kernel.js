// Compiles src/highlight/kernel/ to WebAssembly. V8 needs about half a second to warm the same code up as JavaScript,
// longer than a 10 MB log should take in all. docs/architecture.md lists the part of TypeScript that is understood;
// anything else stops the build and names its line.
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { Data, evaluateConstants } from "./constants.js";
import { encodeModule } from "./encoding.js";
import { Statements } from "./statements.js";

const ENTRY = fileURLToPath(new URL("../../src/highlight/kernel/index.ts", import.meta.url));

/** What a bundler has to define for the kernel to load. */
export async function kernelDefinitions() {
  return { COMPILED_KERNEL: JSON.stringify((await compileKernel(ENTRY)).toString("base64")) };
}

/** Exports the functions that `entry` lists in its `ENTRY_POINTS`. */
export async function compileKernel(entry) {
  const program = ts.createProgram([entry], {
    strict: true,
    lib: ["lib.es2023.d.ts"],
    types: [],
    target: ts.ScriptTarget.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    module: ts.ModuleKind.ESNext,
  });
  const module = new Module(program.getTypeChecker(), await evaluateConstants(program, entry));
  const { initializer } = program
    .getSourceFile(entry)
    .statements.filter(ts.isVariableStatement)
    .map(({ declarationList }) => declarationList.declarations[0])
    .find(({ name }) => name.text === "ENTRY_POINTS");
  for (const property of initializer.properties)
    module.indexOf(module.resolve(module.checker.getShorthandAssignmentValueSymbol(property)));
  const functions = [];
  // The list grows as calls are met.
  for (const declaration of module.functions) {
    const isExported = functions.length < initializer.properties.length;
    functions.push({ name: declaration.name.text, isExported, ...new Statements(module).compileFunction(declaration) });
  }
  return encodeModule({ functions, globals: [...module.globals.values()], data: module.data.bytes });
}

/** What all functions share. */
class Module {
  functions = [];
  /** The fields of top-level objects, by name, with their first values. */
  globals = new Map();

  constructor(checker, constants) {
    this.checker = checker;
    this.constants = constants;
    this.data = new Data([...constants].find(([key]) => key.endsWith("memory.ts:BUFFER"))?.[1] ?? null);
  }

  resolve(symbol) {
    return (symbol?.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol)?.valueDeclaration;
  }

  declarationOf(node) {
    return this.resolve(this.checker.getSymbolAtLocation(node));
  }

  /** The value of an expression that names a top-level constant. */
  constantAt(node) {
    return ts.isIdentifier(node) ? this.constants.get(this.#keyOf(node)) : undefined;
  }

  indexOf(declaration) {
    if (!this.functions.includes(declaration)) this.functions.push(declaration);
    return this.functions.indexOf(declaration);
  }

  /** The global behind `object.field`, if `object` is a top-level object. */
  globalAt(node) {
    const object = ts.isPropertyAccessExpression(node) ? this.constantAt(node.expression) : undefined;
    if (object?.constructor !== Object) return undefined;
    const key = `${this.#keyOf(node.expression)}.${node.name.text}`;
    this.globals.set(key, this.data.integerFor(object[node.name.text]));
    return [...this.globals.keys()].indexOf(key);
  }

  #keyOf(identifier) {
    const declaration = this.declarationOf(identifier);
    const isTopLevel =
      declaration?.parent?.parent?.parent?.kind === ts.SyntaxKind.SourceFile && ts.isVariableDeclaration(declaration);
    return isTopLevel ? `${declaration.getSourceFile().fileName}:${declaration.name.text}` : undefined;
  }
}
