import { textAt, type Span } from '../../json/span';
import { RESERVED_WORDS, STATEMENT_WORDS } from '../keywords';
import { makeToken, type Token } from '../lexer';
import type { QueryHints, Statement, Unmodelled } from '../statements';
import type { Expression, OpenJson, Query } from '../syntax';

/** The rules that need one another. They are handed in, so that their files form no import cycle. */
export interface Grammar {
  readonly expression: (parser: Parser) => Expression;
  readonly query: (parser: Parser) => Query;
  readonly statement: (parser: Parser) => Statement;
  readonly openJson: (parser: Parser) => OpenJson;
}

/** What the parser notes about the statement that it is in. */
export interface Notes {
  brokenAt?: number;
  hints?: QueryHints;
  readonly unmodelled: Unmodelled[];
  readonly skipped: (Expression | OpenJson)[];
}

/** Nesting of brackets and statements, well within the call stack. The rest of a deeper batch is not read. */
export const MAX_NESTING = 400;

export class NestingTooDeep extends Error {}

/** A cursor over tokens that stops at the end of a batch. Nothing here gives up on bad SQL: it is only noted. */
export class Parser {
  token: Token;
  notes: Notes = { unmodelled: [], skipped: [] };
  /** False after `SET QUOTED_IDENTIFIER OFF`. */
  quotesNames: boolean = true;
  private index: number = 0;
  private previousEnd: number = 0;
  private depth: number = 0;
  /** For each `(`, the index of its `)`. */
  private readonly closers: Int32Array;
  private readonly textEnd: Token;

  constructor(
    readonly text: string,
    private readonly tokens: readonly Token[],
    private readonly grammar: Grammar,
  ) {
    this.textEnd = makeToken('batchEnd', text.length, text.length, '');
    this.token = this.peek(0);
    this.closers = pairBrackets(tokens);
  }

  expression(): Expression {
    return this.nested(this.grammar.expression);
  }

  query(): Query {
    return this.nested(this.grammar.query);
  }

  statement(): Statement {
    return this.nested(this.grammar.statement);
  }

  openJson(): OpenJson {
    return this.nested(this.grammar.openJson);
  }

  nested<T>(parse: (parser: Parser) => T): T {
    if (this.depth >= MAX_NESTING) throw new NestingTooDeep();
    this.depth++;
    const result = parse(this);
    this.depth--;
    return result;
  }

  peek(distance: number): Token {
    return this.tokens[this.index + distance] ?? this.textEnd;
  }

  /** How far ahead the `)` is that closes the `(` at `distance`. */
  distanceToCloser(distance: number): number | undefined {
    const closer = this.closers[this.index + distance];
    return closer ? closer - this.index : undefined;
  }

  next(): Token {
    const { token } = this;
    if (token.kind === 'batchEnd') return token;
    if (!token.isClosed) this.fail();
    if (token.isPlaceholder) this.passOver('SQLCMD variable');
    this.previousEnd = token.end;
    this.token = this.tokens[++this.index] ?? this.textEnd;
    return token;
  }

  /** Steps over the `GO` at the cursor. */
  startNextBatch(): void {
    this.depth = 0;
    this.token = this.tokens[++this.index] ?? this.textEnd;
  }

  /** Whether these keywords or symbols come next. */
  at(first: string, second?: string, third?: string): boolean {
    if (this.token.key !== first) return false;
    return (!second || this.peek(1).key === second) && (!third || this.peek(2).key === third);
  }

  take(first: string, second?: string, third?: string): boolean {
    if (this.token.key !== first || (second && !this.at(first, second, third))) return false;
    this.next();
    if (second) this.next();
    if (third) this.next();
    return true;
  }

  takeOneOf<const Key extends string>(keys: readonly Key[]): Key | undefined {
    const key = this.token.key as Key;
    if (!keys.includes(key)) return undefined;
    this.next();
    return key;
  }

  expect(first: string, second?: string): boolean {
    if (this.take(first, second)) return true;
    this.fail();
    return false;
  }

  atBatchEnd(): boolean {
    return this.token.kind === 'batchEnd';
  }

  atName(): boolean {
    const { kind, key } = this.token;
    return kind === 'word' ? !RESERVED_WORDS.has(key) : kind === 'quotedName' && !this.atString();
  }

  atString(): boolean {
    const { kind, start } = this.token;
    return kind === 'string' || (kind === 'quotedName' && !this.quotesNames && this.text[start] === '"');
  }

  atLabel(): boolean {
    return this.token.kind === 'word' && this.peek(1).key === ':' && this.atName();
  }

  /** Whether the statement must end here. */
  atBoundary(): boolean {
    const { kind, key } = this.token;
    if (kind === 'batchEnd' || kind === 'directive') return true;
    return key === ';' || key === 'END' || key === 'ELSE' || STATEMENT_WORDS.has(key) || this.atLabel();
  }

  /** One or more, with commas between. */
  list<T>(parseItem: (parser: Parser) => T): T[] {
    const items = [parseItem(this)];
    while (this.take(',')) items.push(parseItem(this));
    // A copy drops the spare room that `push` leaves, which in a short list is most of it.
    return items.length > 1 ? items.slice() : items;
  }

  fail(): void {
    this.notes.brokenAt ??= this.token.start;
  }

  /** Notes that the tree will lack the valid construct at the cursor. */
  passOver(construct: string): void {
    this.notes.unmodelled.push({ construct, start: this.token.start });
  }

  /** From `start` to the end of the last token read. */
  spanFrom(start: number): Span {
    return { start, end: this.endFrom(start) };
  }

  /** Nodes name their two ends, as spreading a span into each is several times slower. */
  endFrom(start: number): number {
    return start > this.previousEnd ? start : this.previousEnd;
  }

  source(span: Span): string {
    return textAt(this.text, span);
  }
}

function pairBrackets(tokens: readonly Token[]): Int32Array {
  const closers = new Int32Array(tokens.length);
  const open: number[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const { kind, key } = tokens[index] as Token;
    if (kind !== 'symbol' && kind !== 'batchEnd') continue;
    if (key === '(') open.push(index);
    else if (key === ')' && open.length > 0) closers[open.pop() ?? 0] = index;
    else if (open.length > 0 && (kind === 'batchEnd' || key === ';')) open.length = 0;
  }
  return closers;
}
