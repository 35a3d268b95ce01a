import { RESERVED_WORDS } from '../keywords';
import { readLiteral } from '../literal';
import type { ColumnReference, Name, ObjectName, SqlType, StringLiteral, Variable } from '../syntax';
import type { Parser } from './parser';

const TYPE_SYNONYMS = new Map([
  ['integer', 'int'],
  ['dec', 'decimal'],
  ['character', 'char'],
  ['char varying', 'varchar'],
  ['character varying', 'varchar'],
  ['nchar varying', 'nvarchar'],
  ['binary varying', 'varbinary'],
  ['national char', 'nchar'],
  ['national character', 'nchar'],
  ['national char varying', 'nvarchar'],
  ['national character varying', 'nvarchar'],
  ['national text', 'ntext'],
  ['timestamp', 'rowversion'],
]);

/** Where there is no name, the statement breaks and the name is empty. */
export function parseName(parser: Parser): Name {
  if (parser.atName()) return readName(parser);
  parser.fail();
  return emptyName(parser);
}

/** Takes the token at the cursor as a name, whatever its kind. */
export function readName(parser: Parser): Name {
  const { kind, start, end, isClosed } = parser.token;
  if (kind !== 'word' && parser.atString()) return { start, end, text: parseString(parser).value };
  parser.next();
  if (kind !== 'quotedName') return { start, end, text: parser.text.slice(start, end) };
  const quote = parser.text[start] === '[' ? '[' : '"';
  const closer = quote === '[' ? ']' : quote;
  const text = parser.text.slice(start + 1, isClosed ? end - 1 : end);
  return { start, end, quote, text: text.includes(closer) ? text.replaceAll(closer + closer, closer) : text };
}

/** Stops before `.*`. */
export function parseObjectName(parser: Parser): ObjectName {
  const { start, kind } = parser.token;
  let parts = [kind === 'variable' ? readName(parser) : parseName(parser)];
  while (parser.token.key === '.' && parser.peek(1).key !== '*') {
    parser.next();
    const part = parser.at('.') ? emptyName(parser) : parseName(parser);
    // `push` would make room for sixteen more, in each of the commonest nodes.
    if (parts.length === 1) parts = [parts[0] as Name, part];
    else parts.push(part);
  }
  return { start, end: parser.endFrom(start), parts };
}

export function parseColumnReference(parser: Parser): ColumnReference {
  const { start, end, parts } = parseObjectName(parser);
  return { kind: 'column', start, end, parts };
}

/** People write `dbo.Save`, though SQL Server wants brackets there. The routine's parameters are still worth knowing. */
export function parseRoutineName(parser: Parser): ObjectName {
  const [dot, last] = [parser.peek(1), parser.peek(2)];
  if (!parser.atName() || dot.key !== '.' || last.start !== dot.end || !RESERVED_WORDS.has(last.key))
    return parseObjectName(parser);
  const schema = readName(parser);
  parser.next();
  parser.passOver('a reserved word as a name');
  const name = readName(parser);
  return { start: schema.start, end: name.end, parts: [schema, name] };
}

export function parseVariable(parser: Parser): Variable {
  const { start, end, kind } = parser.token;
  if (kind === 'variable') return { kind, start, end, name: parser.source(parser.next()) };
  parser.fail();
  return { kind: 'variable', start, end: start, name: '' };
}

export function parseString(parser: Parser): StringLiteral {
  const token = parser.next();
  return readLiteral(parser.text, token, token.isClosed);
}

export function parseType(parser: Parser): SqlType {
  const { start } = parser.token;
  const name = parseTypeName(parser);
  if (!parser.take('(')) return { start, end: parser.endFrom(start), name, sizes: [] };
  const written = parser.list(() => parseSize(parser, name));
  parser.expect(')');
  const sizes = written.every(isSize) ? written : written.filter(isSize);
  return { start, end: parser.endFrom(start), name, sizes };
}

function parseSize(parser: Parser, typeName: string): number | 'max' | undefined {
  if (parser.take('MAX')) return 'max';
  if (/^\d+$/.test(parser.source(parser.token))) return Number(parser.source(parser.next()));
  skipTypeOption(parser, typeName);
  return undefined;
}

function isSize(size: number | 'max' | undefined): size is number | 'max' {
  return size !== undefined;
}

function parseTypeName(parser: Parser): string {
  if (parser.take('CURSOR')) return 'cursor';
  if (parser.take('DOUBLE', 'PRECISION')) return 'float';
  const lead = parser.take('NATIONAL') ? 'national ' : '';
  const { parts } = parseObjectName(parser);
  const written =
    parts.length === 1
      ? parts[0]?.text
      : parts
          .map(({ text }) => text)
          .join('.')
          .replace(/^sys\./i, '');
  const name = lead + (written ?? '').toLowerCase() + (parser.take('VARYING') ? ' varying' : '');
  return TYPE_SYNONYMS.get(name) ?? name;
}

/** As in `xml(CONTENT dbo.Schemas)` and `vector(3, float16)`. */
function skipTypeOption(parser: Parser, typeName: string): void {
  parser.passOver(`an option of the type ${typeName}`);
  do parseObjectName(parser);
  while (parser.atName());
}

function emptyName({ token }: Parser): Name {
  return { start: token.start, end: token.start, text: '' };
}
