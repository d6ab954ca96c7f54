import { Op, unsigned } from "./encoding.js";

/** One function's code, locals and nesting of blocks. */
export class Emitter {
  code = [];
  /** The most locals in use at once. */
  localCount = 0;
  #nextLocal = 0;
  #labels = [];

  emit(...bytes) {
    this.code.push(...bytes.flat());
  }

  /** Moves the value on the stack to a new local, and returns that. */
  save() {
    const local = this.newLocal();
    this.set(local);
    return local;
  }

  newLocal() {
    this.localCount = Math.max(this.localCount, this.#nextLocal + 1);
    return this.#nextLocal++;
  }

  /** The locals that `body` takes are free again after it. V8's time to compile grows with their number. */
  scoped(body) {
    const first = this.#nextLocal;
    body();
    this.#nextLocal = first;
  }

  get(local) {
    this.emit(Op.localGet, unsigned(local));
  }

  set(local) {
    this.emit(Op.localSet, unsigned(local));
  }

  /** `body` is given the label that leaves the block, or that repeats the loop. */
  nest(op, resultType, body) {
    const label = Symbol();
    this.emit(op, resultType);
    this.#labels.unshift(label);
    this.scoped(() => body(label));
    this.#labels.shift();
    this.emit(Op.end);
  }

  branch(label, op = Op.br) {
    this.emit(op, unsigned(this.#labels.indexOf(label)));
  }

  refuse(node) {
    const file = node.getSourceFile();
    const { line } = file.getLineAndCharacterOfPosition(node.getStart());
    throw new Error(`${file.fileName}:${line + 1}: the kernel cannot use: ${node.getText().split("\n")[0]}`);
  }
}
