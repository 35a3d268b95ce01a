// The shape of what FOR JSON and the constructors make.
import { addToList } from '../json/lists';
import type { JsonKind } from '../json/nodes';
import { SERVER_MAX_DEPTH } from '../json/scanner';
import type { Span } from '../json/span';
import { escapeJson, keyIdentity, shorten } from '../json/strings';
import type { Knowledge } from '../shape/knowledge';
import { ANY_SHAPE, EXAMPLE_LENGTH, mergeShapes, NO_SHAPE, type Member, type Shape } from '../shape/shape';
import { hasOption, type Expression, type SqlType } from '../sql/syntax';
import { withoutParentheses } from '../sql/walk';
import { newValueJson } from './argument-values';
import {
  NULL_VALUE,
  type Constructor,
  type ForJsonQuery,
  type OutputColumn,
  type Producer,
  type Value,
} from './values';

type DocumentOf = (value: Value) => Knowledge;

interface Entry {
  /** The keys from the object down to the value. */
  readonly keys: readonly string[];
  readonly shape: Shape;
  readonly at?: Span;
}

const NUMBER_TYPES = /^(?:(?:tiny|small|big)?int|decimal|numeric|(?:small)?money|float|real)$/;
const STRING_TYPES = /char$|text$|date|time|binary$|^(?:sysname|uniqueidentifier|xml)$/;

export function producedShape(producer: Producer, documentOf: DocumentOf): Shape {
  const { file } = producer.script;
  return producer.kind === 'FOR JSON'
    ? forJsonShape(producer, file, documentOf)
    : constructorShape(producer, file, documentOf);
}

/** What a SQL value becomes inside JSON. */
export function writtenShape(
  operand: { expression?: Expression; value: Value } | undefined,
  documentOf: DocumentOf,
): Shape {
  if (!operand) return ANY_SHAPE;
  const { expression, value } = operand;
  if (value === NULL_VALUE) return { ...NO_SHAPE, kinds: ['null'] };
  if (value.writtenAs !== 'text') {
    const { shape = ANY_SHAPE, isProof } = documentOf(value);
    return value.writtenAs === 'json' && isProof ? shape : { ...shape, isOpen: true };
  }
  const json = newValueJson(expression);
  const kinds = value.candidates.length > 0 && !value.type ? (['string'] as const) : kindsOf(value.type);
  return json
    ? { ...NO_SHAPE, kinds, example: shorten(json, EXAMPLE_LENGTH), scalars: [json] }
    : { ...NO_SHAPE, kinds };
}

function kindsOf(type: SqlType | undefined): JsonKind[] {
  if (type?.name === 'bit') return ['boolean'];
  if (NUMBER_TYPES.test(type?.name ?? '')) return ['number'];
  return STRING_TYPES.test(type?.name ?? '') ? ['string'] : ['string', 'number', 'boolean'];
}

function constructorShape({ kind, entries }: Constructor, file: string, documentOf: DocumentOf): Shape {
  const shapes = entries.map((entry) => writtenShape(entry, documentOf));
  if (kind === 'JSON_ARRAY' || kind === 'JSON_ARRAYAGG') return arrayOf(mergeShapes(shapes));
  const named = entries.flatMap(({ key }, index) =>
    key?.kind === 'string' ? { keys: [key.value], shape: shapes[index] ?? ANY_SHAPE, at: key } : [],
  );
  return objectOf(named, named.length < entries.length, file);
}

function forJsonShape(query: ForJsonQuery, file: string, documentOf: DocumentOf): Shape {
  const { clause, columns, hasOtherColumns } = query;
  const entryOf = ({ name, value, item }: OutputColumn): Entry[] => {
    if (!name) return [];
    // Deeper objects are refused when they are read, and would cost stack here.
    const keys = clause.mode === 'PATH' ? name.text.split('.', SERVER_MAX_DEPTH) : [name.text];
    return [{ keys, shape: writtenShape({ expression: item?.expression, value }, documentOf), at: item && name }];
  };
  const row =
    clause.mode === 'PATH' ? objectOf(columns.flatMap(entryOf), hasOtherColumns, file) : autoRow(query, entryOf, file);
  if (hasOption(clause, 'WITHOUT_ARRAY_WRAPPER')) return row;
  const root = clause.options.find(({ option }) => option === 'ROOT');
  if (!root) return arrayOf(row);
  // What a bare ROOT is called in AUTO mode is disputed.
  const isNameInDoubt = !root.name && clause.mode === 'AUTO';
  return objectOf([{ keys: [root.name?.value ?? 'root'], shape: arrayOf(row), at: root }], isNameInDoubt, file);
}

/** Each source with a plain column is a level, in the order of its first one. */
function autoRow(
  { query, columns, hasOtherColumns }: ForJsonQuery,
  entryOf: (column: OutputColumn) => Entry[],
  file: string,
): Shape {
  const { body } = query;
  const hasOneSource = body.kind === 'select' && body.from.length === 1 && body.from[0]?.kind !== 'join';
  if (hasOneSource || body.kind === 'setOperation') return objectOf(columns.flatMap(entryOf), hasOtherColumns, file);

  const sources = [...new Set(columns.flatMap(({ from }) => from ?? []))].slice(0, SERVER_MAX_DEPTH);
  const entries = new Map(sources.map((source) => [source, [] as Entry[]]));
  let isInDoubt = hasOtherColumns;
  let level = sources[0];
  for (const column of columns) {
    const isPlain = !column.item || withoutParentheses(column.item.expression).kind === 'column';
    // A column whose table cannot be told, and an expression between two levels, may land anywhere.
    isInDoubt ||= !column.from && (isPlain || sources.length > 1);
    level = column.from ?? level;
    if (level) entries.get(level)?.push(...entryOf(column));
  }
  let child: Entry[] = [];
  let row = objectOf(columns.flatMap(entryOf), true, file);
  for (const source of sources.toReversed()) {
    row = objectOf([...(entries.get(source) ?? []), ...child], isInDoubt, file);
    const name = source.alias?.text ?? ('name' in source ? source.name.parts.map(({ text }) => text).join('.') : '');
    child = [{ keys: [name], shape: arrayOf(row), at: source.alias ?? source }];
  }
  return row;
}

function objectOf(entries: readonly Entry[], hasOtherKeys: boolean, file: string): Shape {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    addToList(groups, entry.keys[0] ?? '', entry);
  }
  const members = new Map<string, Member>();
  for (const [key, group] of groups) {
    const nested = group.flatMap((entry) => (entry.keys.length > 1 ? { ...entry, keys: entry.keys.slice(1) } : []));
    const [{ shape, at } = { shape: ANY_SHAPE }] = group;
    const spelling = escapeJson(key);
    members.set(keyIdentity(spelling), {
      spelling,
      shape: nested.length > 0 ? objectOf(nested, hasOtherKeys, file) : shape,
      definition: at && (() => ({ file, start: at.start, end: at.end })),
    });
  }
  return { ...NO_SHAPE, kinds: ['object'], hasOtherKeys, members };
}

function arrayOf(element: Shape | undefined): Shape {
  return { ...NO_SHAPE, kinds: ['array'], element };
}
