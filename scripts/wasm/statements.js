import ts from "typescript";
import { constant, I32, Op, unsigned, VOID } from "./encoding.js";
import { Expressions } from "./expressions.js";

const Kind = ts.SyntaxKind;
/** Node 20 inlines no WebAssembly function by itself. Sizes are in syntax nodes. */
const LARGEST_INLINED = 64;
const DEEPEST_INLINING = 5;

/** Every function returns an integer; one that has nothing to say returns 0. */
export class Statements extends Expressions {
  /** The labels that `return`, `break` and `continue` go to. */
  #targets = {};
  #callers = [];

  compileFunction(declaration) {
    const parameters = declaration.parameters.map(() => this.newLocal());
    this.#body(declaration, parameters);
    return { parameters: parameters.length, locals: this.localCount - parameters.length, code: this.code };
  }

  call(node) {
    const callee = this.module.declarationOf(node.expression);
    if (!callee?.body || !ts.isFunctionDeclaration(callee) || callee.parameters.length !== node.arguments.length)
      this.refuse(node);
    for (const argument of node.arguments) this.expression(argument);
    const isInlined =
      sizeOf(callee.body) <= LARGEST_INLINED &&
      this.#callers.length < DEEPEST_INLINING &&
      !this.#callers.includes(callee);
    if (isInlined) this.#body(callee, node.arguments.map(() => this.save()).reverse());
    else this.emit(Op.call, unsigned(this.module.indexOf(callee)));
  }

  #body(declaration, parameters) {
    const outerLocals = this.locals;
    this.locals = new Map(declaration.parameters.map((parameter, i) => [parameter, parameters[i]]));
    this.#callers.push(declaration);
    this.nest(Op.block, I32, (label) => {
      this.#within({ [Kind.ReturnStatement]: label }, declaration.body);
      this.emit(constant(0));
    });
    this.#callers.pop();
    this.locals = outerLocals;
  }

  #within(targets, ...statements) {
    const outer = this.#targets;
    this.#targets = { ...outer, ...targets };
    for (const statement of statements) this.#statement(statement);
    this.#targets = outer;
  }

  #statement(node) {
    switch (node.kind) {
      case Kind.EmptyStatement:
        return;
      case Kind.Block:
        return this.#within({}, ...node.statements);
      case Kind.VariableStatement:
        return this.#perform(node.declarationList);
      case Kind.ExpressionStatement:
        return this.#perform(node.expression);
      case Kind.IfStatement:
        return this.choose(
          VOID,
          node.expression,
          () => this.#statement(node.thenStatement),
          () => node.elseStatement && this.#statement(node.elseStatement),
        );
      case Kind.ReturnStatement:
        if (node.expression) this.expression(node.expression);
        else this.emit(constant(0));
        return this.branch(this.#targets[node.kind]);
      case Kind.BreakStatement:
      case Kind.ContinueStatement:
        return node.label ? this.refuse(node) : this.branch(this.#targets[node.kind]);
      case Kind.WhileStatement:
        return this.#loop(
          node,
          (exit) => this.branchIf(node.expression, false, exit),
          () => {},
        );
      case Kind.DoStatement:
        return this.#loop(
          node,
          () => {},
          (exit) => this.branchIf(node.expression, false, exit),
        );
      case Kind.ForStatement:
        this.#perform(node.initializer);
        return this.#loop(
          node,
          (exit) => node.condition && this.branchIf(node.condition, false, exit),
          () => this.#perform(node.incrementor),
        );
      case Kind.ForOfStatement:
        return this.#forOf(node);
      case Kind.SwitchStatement:
        return this.#switch(node);
      default:
        return this.refuse(node);
    }
  }

  /** Declares variables, or evaluates an expression for its effect. */
  #perform(node) {
    if (node === undefined) return;
    if (!ts.isVariableDeclarationList(node)) {
      this.expression(node);
      return this.emit(Op.drop);
    }
    for (const declaration of node.declarations) {
      if (!ts.isIdentifier(declaration.name) || !declaration.initializer) this.refuse(declaration);
      this.expression(declaration.initializer);
      this.locals.set(declaration, this.save());
    }
  }

  #loop(node, before, after) {
    this.nest(Op.block, VOID, (exit) =>
      this.nest(Op.loop, VOID, (again) => {
        before(exit);
        this.nest(Op.block, VOID, (next) =>
          this.#within({ [Kind.BreakStatement]: exit, [Kind.ContinueStatement]: next }, node.statement),
        );
        after(exit);
        this.branch(again);
      }),
    );
  }

  #forOf(node) {
    if (!this.module.checker.isArrayType(this.module.checker.getTypeAtLocation(node.expression))) this.refuse(node);
    this.expression(node.expression);
    const next = this.save();
    this.get(next);
    this.loadLength();
    this.emit(constant(4), Op["*"], Op.localGet, unsigned(next), Op["+"]);
    const end = this.save();
    const takeItem = (exit) => {
      this.emit(Op.localGet, unsigned(next), Op.localGet, unsigned(end), Op["==="]);
      this.branch(exit, Op.brIf);
      this.emit(Op.localGet, unsigned(next), Op.load32, 0, 0);
      this.locals.set(node.initializer.declarations[0], this.save());
    };
    this.#loop(node, takeItem, () =>
      this.emit(Op.localGet, unsigned(next), constant(4), Op["+"], Op.localSet, unsigned(next)),
    );
  }

  /** A block for each clause, the first innermost. Leaving a clause's block lands on its statements. */
  #switch(node) {
    const { clauses } = node.caseBlock;
    this.expression(node.expression);
    const value = this.save();
    const dispatch = (labels, exit) => {
      for (const [i, clause] of clauses.entries()) {
        if (ts.isDefaultClause(clause)) continue;
        this.get(value);
        this.expression(clause.expression);
        this.emit(Op["==="]);
        this.branch(labels[i], Op.brIf);
      }
      this.branch(labels[clauses.findIndex(ts.isDefaultClause)] ?? exit);
    };
    const open = (labels, exit) => {
      const clause = clauses[clauses.length - 1 - labels.length];
      if (clause === undefined) return dispatch(labels, exit);
      this.nest(Op.block, VOID, (label) => open([label, ...labels], exit));
      this.#within({ [Kind.BreakStatement]: exit }, ...clause.statements);
    };
    this.nest(Op.block, VOID, (exit) => open([], exit));
  }
}

function sizeOf(node) {
  let size = 1;
  ts.forEachChild(node, (child) => {
    size += sizeOf(child);
  });
  return size;
}
