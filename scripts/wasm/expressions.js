import ts from "typescript";
import { Emitter } from "./emitter.js";
import { constant, I32, Op, unsigned, VOID } from "./encoding.js";

const Kind = ts.SyntaxKind;
const ELEMENT_SIZES = { Uint8Array: 1, Int32Array: 4, Array: 4, ReadonlyArray: 4 };

/** Each expression leaves one 32-bit integer on the stack. */
export class Expressions extends Emitter {
  /** The local of each parameter and variable in sight, by its declaration. */
  locals = new Map();

  constructor(module) {
    super();
    this.module = module;
  }

  expression(node) {
    this.scoped(() => this.#evaluate(node));
  }

  #evaluate(node) {
    const known = this.#knownValue(node);
    if (known !== undefined) return this.emit(constant(this.module.data.integerFor(known)));
    switch (node.kind) {
      case Kind.ParenthesizedExpression:
      case Kind.AsExpression:
        return this.expression(node.expression);
      case Kind.Identifier:
      case Kind.ElementAccessExpression:
        return this.#place(node).load();
      case Kind.PropertyAccessExpression:
        return node.name.text === "length" && this.module.globalAt(node) === undefined
          ? this.#length(node)
          : this.#place(node).load();
      case Kind.PrefixUnaryExpression:
      case Kind.PostfixUnaryExpression:
        return this.#unary(node);
      case Kind.BinaryExpression:
        return this.#binary(node);
      case Kind.ConditionalExpression:
        return this.choose(
          I32,
          node.condition,
          () => this.expression(node.whenTrue),
          () => this.expression(node.whenFalse),
        );
      case Kind.CallExpression:
        return this.#builtin(node) || this.call(node);
      default:
        return this.refuse(node);
    }
  }

  choose(resultType, condition, whenTrue, whenFalse) {
    this.nest(Op.block, resultType, (done) => {
      this.nest(Op.block, VOID, (otherwise) => {
        this.branchIf(condition, false, otherwise);
        whenTrue();
        this.branch(done);
      });
      whenFalse();
    });
  }

  /** Goes to `label` if `node` is as true as `wanted`. `&&`, `||` and `!` become jumps, and compute no value. */
  branchIf(node, wanted, label) {
    const operator = node.operatorToken?.getText();
    if (ts.isParenthesizedExpression(node)) this.branchIf(node.expression, wanted, label);
    else if (node.operator === Kind.ExclamationToken) this.branchIf(node.operand, !wanted, label);
    else if (operator === "&&" || operator === "||") {
      this.nest(Op.block, VOID, (past) => {
        const settlesIt = operator === "||";
        this.branchIf(node.left, settlesIt, settlesIt === wanted ? label : past);
        this.branchIf(node.right, wanted, label);
      });
    } else {
      this.#number(node);
      if (!wanted) this.emit(Op.not);
      this.branch(label, Op.brIf);
    }
  }

  /** Replaces the address of a string or array with its length. */
  loadLength() {
    this.emit(constant(4), Op["-"], Op.load32, 0, 0);
  }

  #knownValue(node) {
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (ts.isStringLiteral(node)) return node.text;
    if (node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword) return node.kind === Kind.TrueKeyword;
    const member = ts.isPropertyAccessExpression(node) ? this.module.declarationOf(node) : undefined;
    return member && ts.isEnumMember(member)
      ? this.module.checker.getConstantValue(member)
      : this.module.constantAt(node);
  }

  /** An operand. A string or array would be taken for its address, so those are refused. */
  #number(node) {
    const type = this.module.checker.getTypeAtLocation(node);
    const isNumber = ({ flags }) => flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike);
    if (!(type.types ?? [type]).every(isNumber)) this.refuse(node);
    this.expression(node);
  }

  #length(node) {
    if (this.#typeName(node.expression)?.match(/\dArray$/)) this.refuse(node);
    this.expression(node.expression);
    this.loadLength();
  }

  #typeName(node) {
    return this.module.checker.getTypeAtLocation(node).symbol?.name;
  }

  /** Something that holds a value: how to load it, and how to store a local in it. */
  #place(node) {
    if (ts.isElementAccessExpression(node)) {
      const size = ELEMENT_SIZES[this.#typeName(node.expression)] ?? this.refuse(node);
      const { address, offset } = this.#element(node.expression, node.argumentExpression, size);
      return {
        load: () => this.emit(Op.localGet, unsigned(address), size === 1 ? Op.load8 : Op.load32, 0, unsigned(offset)),
        store: (value) =>
          this.emit(
            Op.localGet,
            unsigned(address),
            Op.localGet,
            unsigned(value),
            size === 1 ? Op.store8 : Op.store32,
            0,
            unsigned(offset),
          ),
      };
    }
    const local = this.locals.get(this.module.declarationOf(node));
    const index = unsigned(local ?? this.module.globalAt(node) ?? this.refuse(node));
    const [get, set] = local === undefined ? [Op.globalGet, Op.globalSet] : [Op.localGet, Op.localSet];
    return { load: () => this.emit(get, index), store: (value) => this.emit(Op.localGet, unsigned(value), set, index) };
  }

  /** A constant array's address goes into the instruction, as its offset. */
  #element(array, index, size) {
    const known = this.#knownValue(array);
    if (known === undefined) this.expression(array);
    this.#number(index);
    if (size > 1) this.emit(constant(size), Op["*"]);
    if (known === undefined) this.emit(Op["+"]);
    return { address: this.save(), offset: known === undefined ? 0 : this.module.data.integerFor(known) };
  }

  #unary(node) {
    const operator = ts.tokenToString(node.operator);
    if (operator === "++" || operator === "--") {
      this.#assign(node.operand, operator[0], () => this.emit(constant(1)));
      if (ts.isPostfixUnaryExpression(node)) this.emit(constant(operator === "++" ? 1 : -1), Op["-"]);
      return;
    }
    this.#number(node.operand);
    this.emit(
      { "!": [Op.not], "-": [...constant(-1), Op["*"]], "~": [...constant(-1), Op["^"]] }[operator] ??
        this.refuse(node),
    );
  }

  #binary(node) {
    const operator = node.operatorToken.getText();
    const right = () => this.#number(node.right);
    if (/^(?:[-+*&|^]|<<|>>)?=$/.test(operator)) return this.#assign(node.left, operator.slice(0, -1), right);
    this.#number(node.left);
    if (operator !== "&&" && operator !== "||") {
      right();
      return this.emit(Op[operator] ?? this.refuse(node));
    }
    const left = this.save();
    this.get(left);
    if (operator === "||") this.emit(Op.not);
    this.nest(Op.if, I32, () => {
      right();
      this.emit(Op.else);
      this.get(left);
    });
  }

  #assign(target, operator, right) {
    const { load, store } = this.#place(target);
    if (operator) load();
    right();
    if (operator) this.emit(Op[operator]);
    const value = this.save();
    store(value);
    this.get(value);
  }

  #builtin(node) {
    const { expression: callee, arguments: operands } = node;
    const name = callee.getText();
    if (callee.name?.text === "charCodeAt") {
      const { address, offset } = this.#element(callee.expression, operands[0], 1);
      this.emit(Op.localGet, unsigned(address), Op.load8, 0, unsigned(offset));
    } else if (name === "copySixteen") {
      const [to, from] = [0, 2].map((i) => this.#element(operands[i], operands[i + 1], 1));
      for (const half of [0, 8]) {
        this.get(to.address);
        this.get(from.address);
        this.emit(Op.load64, 0, unsigned(from.offset + half), Op.store64, 0, unsigned(to.offset + half));
      }
      this.emit(constant(0));
    } else if (/^Math\.(?:imul|min|max)$/.test(name) && operands.length === 2) {
      const both = operands.flatMap((operand) => {
        this.#number(operand);
        return [Op.localGet, ...unsigned(this.save())];
      });
      if (name === "Math.imul") this.emit(both, Op["*"]);
      else this.emit(both, both, Op[name === "Math.min" ? "<" : ">"], Op.select);
    } else return false;
    return true;
  }
}
