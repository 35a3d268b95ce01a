// The blocks and semicolons of a batch, found without parsing it.
import { endOfMatch, matchAt, type Span } from '../json/span';
import { MAX_NESTING } from './grammar/parser';
import { NAME_CHARACTER, endOfUnit, startOfCode, strideOver } from './strides';

/** Statements up to a semicolon, with the insides of the `BEGIN … END` blocks among them. */
export interface Piece {
  readonly start: number;
  end: number;
  readonly blocks: Piece[][];
  /** It decides what runs after it, or how that is read. */
  steers: boolean;
}

export interface Pieces {
  readonly pieces: readonly Piece[];
  /** Each may end a label or start a SQLCMD line, after which no variable's value is sure. */
  readonly colons: readonly number[];
}

const KEYWORD = `(?:begin|end|case|goto|return|throw|break|continue|quoted_identifier)(?!${NAME_CHARACTER})`;
const WORD = new RegExp(`${NAME_CHARACTER}+`, 'y');
const UNREMARKABLE = strideOver(
  String.raw`[\0-!%&(-,.<-?\\-^\x60{-\x7f]+`,
  `(?!${KEYWORD})${NAME_CHARACTER}+`,
  String.raw`'[^']*'|/(?!\*)|--[^\r\n]*|-|\[[^\]]*\](?!\])|"[^"]*"`,
);
const STEERING_WORD = /^(?:GOTO|RETURN|THROW|BREAK|CONTINUE|QUOTED_IDENTIFIER)$/;
const BLOCK_WORD = /\s+(?:try|catch|tran|transaction|distributed|dialog|conversation|atomic)\b/iy;
const ELSE = /else\b/iy;

/** Nothing if its blocks do not pair up. */
export function piecesOf(text: string, batch: Span): Pieces | undefined {
  const finder = new PieceFinder(text, batch.start);
  let offset = batch.start;
  const code = text.slice(0, batch.end);
  while (finder.isPaired && (offset = endOfMatch(UNREMARKABLE, code, offset)) < batch.end) offset = finder.read(offset);
  return finder.finish(batch.end);
}

class PieceFinder {
  isPaired: boolean = true;
  /** What each coming `END` closes, innermost last. */
  private readonly open: ('block' | 'case')[] = [];
  private readonly outer: Piece[][] = [];
  private readonly colons: number[] = [];
  private pieces: Piece[];
  private piece: Piece;

  constructor(
    private readonly text: string,
    start: number,
  ) {
    this.piece = { start, end: start, blocks: [], steers: false };
    this.pieces = [this.piece];
  }

  /** Gives the offset at which to go on. */
  read(start: number): number {
    const { text } = this;
    if (text[start] === ';') {
      const next = startOfCode(text, start + 1);
      if (endOfMatch(ELSE, text, next) === next) this.startPiece(start + 1, this.pieces);
      return next;
    }
    if (text[start] === ':') this.colons.push(start);
    const end = endOfMatch(WORD, text, start);
    if (end === start) return endOfUnit(text, start);
    const word = text.slice(start, end).toUpperCase();
    if (word === 'BEGIN' || word === 'END') return this.readBlockEdge(word, start, end);
    if (word === 'CASE') this.open.push('case');
    else this.piece.steers ||= STEERING_WORD.test(word);
    return end;
  }

  finish(end: number): Pieces | undefined {
    this.piece.end = end;
    return this.isPaired && this.open.length === 0 ? { pieces: this.pieces, colons: this.colons } : undefined;
  }

  private readBlockEdge(word: string, start: number, wordEnd: number): number {
    const qualifier = matchAt(BLOCK_WORD, this.text, wordEnd);
    const end = wordEnd + qualifier.length;
    if (qualifier && !/try|catch/i.test(qualifier)) {
      this.isPaired = !/atomic/i.test(qualifier);
    } else if (word === 'BEGIN') {
      const block: Piece[] = [];
      this.piece.blocks.push(block);
      this.open.push('block');
      this.isPaired = this.outer.push(this.pieces) <= MAX_NESTING;
      this.startPiece(end, block);
    } else if (this.open.pop() !== 'case') {
      this.piece.end = start;
      const outer = this.outer.pop();
      this.isPaired = outer !== undefined;
      this.pieces = outer ?? this.pieces;
      this.piece = this.pieces.at(-1) ?? this.piece;
    }
    return end;
  }

  private startPiece(start: number, pieces: Piece[]): void {
    this.piece.end = start;
    this.pieces = pieces;
    pieces.push((this.piece = { start, end: start, blocks: [], steers: false }));
  }
}
