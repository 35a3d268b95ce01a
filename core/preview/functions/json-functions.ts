// The functions that read or change a document. core/json does the work; this gives it SQL's types and NULLs.
import { toJsonType } from '../../json/json-type';
import { jsonModify } from '../../json/modify';
import { attempt, type JsonDocument } from '../../json/outcome';
import type { JsonPath } from '../../json/path';
import type { PathUse } from '../../json/path-faults';
import { isJson, jsonPathExists, jsonQuery, jsonQueryWrapped, jsonValue, readOne, readScalar } from '../../json/read';
import { isIsJsonOption, type IsJsonOption } from '../../json/validate';
import type { Expression, SqlType } from '../../sql/syntax';
import { computed, type Bound } from '../binding/bound';
import type { Scope } from '../binding/scope';
import { placed, Refusal, SqlFailure, UnnumberedFailure, valueOrThrow } from '../failure';
import { checkStringLength } from '../limits';
import { converter } from '../types/convert';
import { FLOAT, INT, JSON_TYPE, NVARCHAR_MAX, textType, type DataType, type Value } from '../types/data-type';
import { resolveType } from '../types/resolve-type';
import { wrongType, type Arguments, type FunctionTable } from './arguments';
import { asDocument, bindPath, type BoundDocument } from './json-arguments';
import { bindJsonContains } from './json-contains';
import { writeJson } from './json-writer';

export const JSON_FUNCTIONS: FunctionTable = {
  ISJSON: { arity: [1, 2], bind: bindIsJson },
  JSON_CONTAINS: { arity: [2, 4], bind: bindJsonContains },
  JSON_MODIFY: {
    arity: [3, 3],
    bind: (args) => bindModify(args.value(0), args.written(1), args.written(2), args.scope),
  },
  JSON_PATH_EXISTS: { arity: [2, 2], bind: bindPathExists },
  JSON_QUERY: { arity: [1, 2], modifiers: ['hasArrayWrapper'], bind: bindQuery },
  JSON_VALUE: { arity: [2, 2], modifiers: ['returning'], bind: bindValue },
};

const SHORT_LENGTH = 4000;
const MODIFY_FAMILIES = ['null', 'text', 'bit', 'integer', 'decimal', 'float', 'json'];
const RETURNING_TYPES = /^(?:\w*int|decimal|float|real|n?(?:var)?char|date|time|datetime2|datetimeoffset)$/;

/** `JSON_MODIFY`, and the `modify` method of the json type. */
export function bindModify(target: Bound, path: Expression, written: Expression, scope: Scope): Bound {
  const document = asDocument(target, 'JSON_MODIFY');
  const operand = scope.value(written);
  const { family } = operand.type;
  if (!MODIFY_FAMILIES.includes(family)) throw wrongType(operand.type, 'JSON_MODIFY');
  if (family === 'json' && document.type.family !== 'json') throw wrongType(operand.type, 'JSON_MODIFY of text');
  // A real is written with all the digits of a float here.
  const writtenAs = family === 'float' ? { type: FLOAT } : operand;
  const evaluate = evaluator(document, path, 'modify', scope, (current, currentPath) => {
    const value = operand.evaluate();
    const text = valueOrThrow(
      jsonModify(current, currentPath, value === null ? null : writeJson(value, writtenAs)),
      current.text,
    );
    checkStringLength(text.length);
    return current.isJsonType ? valueOrThrow(toJsonType(text)) : text;
  });
  return { type: fragmentType(document), mark: 'json', evaluate };
}

function bindIsJson(args: Arguments): Bound {
  const option = args.has(1) ? isJsonOption(args.written(1)) : undefined;
  const operand = args.value(0);
  asDocument(operand, args.name);
  return computed(INT, [operand], (text: string) => BigInt(valueOrThrow(isJson(text, option))));
}

function isJsonOption(written: Expression): IsJsonOption {
  const choices = 'The second argument of ISJSON is one of the bare words VALUE, OBJECT, ARRAY and SCALAR.';
  if (written.kind !== 'column') throw new SqlFailure(1023, choices, written.start);
  const word = written.parts.map(({ text }) => text.toUpperCase()).join('.');
  if (!isIsJsonOption(word)) throw new SqlFailure(155, choices, written.start);
  return word;
}

function bindPathExists(args: Arguments): Bound {
  const document = asDocument(args.value(0), args.name);
  const exists = (current: JsonDocument, path: JsonPath): Value => BigInt(valueOrThrow(jsonPathExists(current, path)));
  return { type: INT, evaluate: evaluator(document, args.written(1), 'read', args.scope, exists) };
}

function bindQuery(args: Arguments): Bound {
  const document = asDocument(args.value(0), args.name);
  const query = args.call.hasArrayWrapper ? jsonQueryWrapped : jsonQuery;
  const evaluate = evaluator(document, args.call.args[1], 'read', args.scope, (current, path) => {
    const fragment = valueOrThrow(query(current, path), current.text);
    if (!isLongVarchar(document, current)) return fragment;
    const early = query({ ...current, text: current.text.slice(0, SHORT_LENGTH) }, path);
    if (early.status !== 'value' || early.value !== fragment) throw longVarcharRefusal(args.name);
    return fragment;
  });
  // Against the documentation, servers were seen to give max only for a max document.
  const isShort = document.type.length !== Infinity;
  const type = isShort ? textType(true, SHORT_LENGTH, document.type.collation) : fragmentType(document);
  return { type, mark: 'json', evaluate };
}

function bindValue(args: Arguments): Bound {
  const document = asDocument(args.value(0), args.name);
  if (args.call.returning) return bindTypedValue(args, document, args.call.returning);
  const evaluate = evaluator(document, args.written(1), 'read', args.scope, (current, path) => {
    if (isLongVarchar(document, current) && (wholeScalar(current, path)?.length ?? 0) > SHORT_LENGTH) {
      throw longVarcharRefusal(args.name);
    }
    return valueOrThrow(jsonValue(current, path), current.text);
  });
  return { type: textType(true, SHORT_LENGTH, document.type.collation), evaluate };
}

function bindTypedValue(args: Arguments, document: BoundDocument, returning: SqlType): Bound {
  const type = resolveType(returning);
  const lacksLength = type.family === 'text' && returning.sizes.length === 0;
  if (document.type.family !== 'json' || !RETURNING_TYPES.test(type.name) || lacksLength) {
    throw new Refusal(`RETURNING ${type.name} on a ${document.type.name} document`);
  }
  const convert = converter(NVARCHAR_MAX, type, 'operand');
  const evaluate = evaluator(document, args.written(1), 'read', args.scope, (current, path) => {
    const text = wholeScalar(current, path);
    // These may be converted as the number or the bit that they are, and not as their text.
    const isTyped = type.family !== 'text' && /^(?:true|false)$/.test(text ?? '');
    if (isTyped || (type.family === 'integer' && /^-?\d+\.\d+$/.test(text ?? ''))) {
      throw new Refusal(`${text ?? ''} returned as ${type.name}`);
    }
    try {
      return convert(text);
    } catch (error) {
      if (!(error instanceof SqlFailure || error instanceof UnnumberedFailure)) throw error;
      if (path.isStrict) throw new Refusal('a failed conversion in JSON_VALUE with a strict path');
      return null;
    }
  });
  return { type, evaluate };
}

/** The path comes first, as a NULL one fails even beside a NULL document. */
function evaluator(
  document: BoundDocument,
  written: Expression | undefined,
  use: PathUse,
  scope: Scope,
  compute: (document: JsonDocument, path: JsonPath) => Value,
): () => Value {
  const currentPath = bindPath(written, use, document, scope);
  return () => {
    const path = currentPath();
    const current = document.evaluate();
    return current && (written ? placed(written.start, () => compute(current, path)) : compute(current, path));
  };
}

function wholeScalar(document: JsonDocument, path: JsonPath): string | null {
  const { text } = document;
  return valueOrThrow(
    attempt(document, path, 'read', () =>
      readOne(text, path, undefined, (node) => readScalar(text, path, node, 13623, 'JSON_QUERY reads those')),
    ),
  );
}

function fragmentType({ type }: BoundDocument): DataType {
  return type.family === 'json' ? JSON_TYPE : { ...NVARCHAR_MAX, collation: type.collation };
}

/** Against the documentation, one server was seen to stop at 4,000 characters of a varchar(4001) to varchar(8000). */
function isLongVarchar({ type }: BoundDocument, { text }: JsonDocument): boolean {
  return type.length !== Infinity && text.length > SHORT_LENGTH;
}

function longVarcharRefusal(name: string): Refusal {
  return new Refusal(`${name} past 4,000 characters of a varchar that is not max`);
}
