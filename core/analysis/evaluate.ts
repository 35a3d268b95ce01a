// From an expression to what is known of its value.
import { parsePath } from '../json/path';
import type { Step } from '../shape/knowledge';
import type { TextFile } from '../shape/schema-files';
import { hasPlaceholder } from '../sql/lexer';
import type { Call, ColumnReference, Expression, Query, StringLiteral } from '../sql/syntax';
import type { SitePath } from './site';
import { CAST_LENGTH } from './string-types';
import { convert, impliedType, unknownOf } from './typed-values';
import {
  NULL_VALUE,
  UNKNOWN,
  certainCandidate,
  eitherOf,
  opened,
  valueFrom,
  type Constructor,
  type Value,
} from './values';

export interface Evaluation {
  readonly script: TextFile;
  /** Of an operand. */
  valueOf(expression: Expression | undefined): Value;
  variable(name: string): Value;
  column(reference: ColumnReference): Value;
  subquery(query: Query): Value;
}

export const WHOLE_DOCUMENT: SitePath = { parsed: parsePath('$') };
export const ANY_TEXT = impliedType('nvarchar', 'max');

const JSON_VALUE_TYPE = impliedType('nvarchar', 4000);
const STARTS_LIKE_PATH = /^\s*(?:append\s+)?(?:(?:lax|strict)\s*)?\$(?:[.[]|$)/;
const TEXT: Value = { ...UNKNOWN, writtenAs: 'text' };
const INTEGER = unknownOf(impliedType('int'));
const DECIMAL = unknownOf(impliedType('decimal'));
const RESULT_TYPES = new Map(
  Object.entries({
    datetime: 'GETDATE GETUTCDATE CURRENT_TIMESTAMP',
    datetime2: 'SYSDATETIME SYSUTCDATETIME',
    datetimeoffset: 'SYSDATETIMEOFFSET',
    date: 'EOMONTH DATEFROMPARTS',
    uniqueidentifier: 'NEWID',
    int: 'COUNT ISJSON JSON_PATH_EXISTS',
  }).flatMap(([type, functions]) => functions.split(' ').map((name) => [name, impliedType(type)])),
);

export function evaluate(expression: Expression | undefined, evaluation: Evaluation): Value {
  switch (expression?.kind) {
    case 'string':
      return valueOfLiteral(expression, evaluation.script);
    case 'number':
      return /^\d{1,9}$/.test(expression.text) ? INTEGER : DECIMAL;
    case 'null':
      return NULL_VALUE;
    case 'variable':
      return evaluation.variable(expression.name);
    case 'column':
      return evaluation.column(expression);
    case 'subquery':
      return evaluation.subquery(expression.query);
    case 'parenthesized':
      return evaluation.valueOf(expression.operand);
    case 'collate':
      return expression.operand.kind === 'collate' ? UNKNOWN : evaluation.valueOf(expression.operand);
    case 'cast':
      // TRY_CAST(x AS json) is itself a test, and gives NULL for what is not JSON.
      if (expression.isTry && expression.type.name === 'json') return unknownOf(expression.type);
      return convert(evaluation.valueOf(expression.operand), expression.type, CAST_LENGTH);
    case 'case': {
      const results = [...expression.branches.map(({ result }) => result), expression.otherwise];
      return eitherOf(results.map((result) => (result ? evaluation.valueOf(result) : NULL_VALUE)));
    }
    case 'call':
      return valueOfCall(expression, evaluation);
    case 'binary':
    case 'unary':
      return TEXT;
    default:
      return UNKNOWN;
  }
}

export function pathOf(expression: Expression | undefined, evaluation: Evaluation): SitePath | undefined {
  if (expression?.kind === 'string') return { parsed: parsePath(expression.value), literal: expression };
  if (expression?.kind === 'column') {
    const [name, qualified] = expression.parts;
    const isPath = !qualified && name?.quote === '"' && STARTS_LIKE_PATH.test(name.text);
    return isPath ? { parsed: parsePath(name.text), quotedName: name } : undefined;
  }
  const candidate = certainCandidate(evaluation.valueOf(expression));
  if (!candidate || candidate.cutBy || candidate.guard) return undefined;
  return { parsed: parsePath(candidate.literal.value), literal: candidate.literal, reference: expression };
}

/** The steps of a path that is known and well formed. */
export function stepsOf(path: SitePath | undefined): readonly Step[] | undefined {
  return path && !path.parsed.stop && !hasPlaceholder(path.parsed.text) ? path.parsed.steps : undefined;
}

export function partOf(of: Value, steps: readonly Step[] | undefined, only?: 'containers' | 'scalars'): Value {
  // Several matches give NULL, so a wildcard's result is not that of any one.
  const isSingle = steps?.every(({ kind }) => kind !== 'anyKey' && kind !== 'anyIndex' && kind !== 'ranges');
  return steps && isSingle ? valueFrom({ kind: 'part', of, steps, only }, [of]) : UNKNOWN;
}

function valueOfCall(call: Call, evaluation: Evaluation): Value {
  const { script } = evaluation;
  const { 0: first, 1: second, 2: third } = call.args;
  const kind = call.builtIn;
  switch (kind) {
    case 'IIF':
      return eitherOf(call.args.slice(1).map((each) => evaluation.valueOf(each)));
    case 'ISNULL':
    case 'COALESCE': {
      const values = call.args.map((each) => evaluation.valueOf(each));
      const firstSure = values.findIndex(({ isOpen }) => !isOpen);
      const value = eitherOf(firstSure < 0 ? values : values.slice(0, firstSure + 1));
      return kind === 'ISNULL' ? { ...value, type: values[0]?.type, writtenAs: values[0]?.writtenAs } : value;
    }
    case 'TRIM':
    case 'LTRIM':
    case 'RTRIM':
    case 'NULLIF': {
      if (kind !== 'NULLIF' && second) return UNKNOWN;
      // A literal here may be the very stand-in that NULLIF takes away, and is no longer the text once it is trimmed.
      const { candidates, sources, depth } = evaluation.valueOf(first);
      return candidates.length > 0 ? UNKNOWN : { ...NULL_VALUE, sources, depth };
    }
    case 'JSON_VALUE': {
      const found = partOf(evaluation.valueOf(first), stepsOf(pathOf(second, evaluation)), 'scalars');
      return { ...found, type: call.returning ?? JSON_VALUE_TYPE, writtenAs: 'text' };
    }
    case 'JSON_QUERY': {
      const steps = call.hasArrayWrapper ? undefined : stepsOf(second ? pathOf(second, evaluation) : WHOLE_DOCUMENT);
      return { ...partOf(evaluation.valueOf(first), steps, 'containers'), writtenAs: 'json' };
    }
    case 'JSON_MODIFY': {
      const of = evaluation.valueOf(first);
      const path = pathOf(second, evaluation);
      const written = third && { expression: third, value: evaluation.valueOf(third) };
      const source = { kind: 'modified', of, script, path: stepsOf(path) && path, written } as const;
      return { ...valueFrom(source, [of, written?.value]), writtenAs: 'json' };
    }
    case 'JSON_OBJECT':
    case 'JSON_ARRAY':
    case 'JSON_OBJECTAGG':
    case 'JSON_ARRAYAGG':
      return valueOfConstructor(kind, call, evaluation);
    default:
      return unknownOf(RESULT_TYPES.get(kind ?? ''));
  }
}

function valueOfConstructor(kind: Constructor['kind'], call: Call, evaluation: Evaluation): Value {
  const entries = call.args.map((argument) => {
    const expression = argument.kind === 'pair' ? argument.value : argument;
    return {
      key: argument.kind === 'pair' ? argument.key : undefined,
      expression,
      value: evaluation.valueOf(expression),
    };
  });
  const producer = { kind, call, entries, start: call.start, end: call.end, script: evaluation.script };
  return {
    ...valueFrom(
      { kind: 'built', producer },
      entries.map(({ value }) => value),
    ),
    writtenAs: 'json',
  };
}

function valueOfLiteral(literal: StringLiteral, script: TextFile): Value {
  const candidate = {
    literal,
    script,
    text: literal.value,
    room: Infinity,
    isJsonType: false,
    cutBy: undefined,
    narrowedBy: undefined,
    guard: undefined,
  };
  const value: Value = { ...NULL_VALUE, candidates: [candidate], isOpen: false, writtenAs: 'text' };
  // A tool may still replace a placeholder, so the text is likely but not sure.
  return hasPlaceholder(literal.value) ? opened(value) : value;
}
