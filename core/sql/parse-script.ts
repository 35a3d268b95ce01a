import type { Span } from '../json/span';
import { detectDialect } from './dialect';
import { parseStatements } from './grammar/control-flow';
import { parseExpression } from './grammar/expressions';
import { NestingTooDeep, Parser } from './grammar/parser';
import { parseQuery } from './grammar/queries';
import { parseOpenJson } from './grammar/sources';
import { parseStatement } from './grammar/statement';
import { tokenize } from './lexer';
import type { Batch, Script, Statement } from './statements';

/** The construct of the one statement that stands for a batch that nests too deeply. */
export const TOO_DEEP = 'very deeply nested code';

/**
 * Gives a tree for any text. What is not T-SQL becomes a broken statement, and parsing goes on after it. The `gaps` are
 * read as blanks.
 */
export function parseScript(text: string, from: number = 0, gaps: readonly Span[] = []): Script {
  const { tokens, lineComments } = tokenize(text, from, gaps);
  const parser = new Parser(text, tokens, {
    expression: parseExpression,
    query: parseQuery,
    statement: parseStatement,
    openJson: parseOpenJson,
  });
  const batches: Batch[] = [];
  let start = from;
  while (true) {
    const statements = parseBatch(parser);
    const separator = parser.token;
    batches.push({ start, end: separator.start, statements, repeat: Number(separator.key || 1) });
    if (separator.start === text.length) return { text, batches, lineComments, dialect: detectDialect(text, tokens) };
    start = separator.end;
    parser.startNextBatch();
  }
}

function parseBatch(parser: Parser): Statement[] {
  const { start } = parser.token;
  try {
    return parseStatements(parser, false);
  } catch (error) {
    if (!(error instanceof NestingTooDeep)) throw error;
    const brokenAt = parser.token.start;
    while (!parser.atBatchEnd()) parser.next();
    const body = { kind: 'otherStatement', construct: TOO_DEEP, operands: [] } as const;
    return [{ ...body, start, end: parser.endFrom(start), brokenAt, unmodelled: [], skipped: [] }];
  }
}
