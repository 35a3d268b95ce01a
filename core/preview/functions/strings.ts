// The functions that cut, join and search strings.
import { computed, constant, type Bound } from '../binding/bound';
import { constantValue } from '../binding/constants';
import { Refusal, SqlFailure } from '../failure';
import { checkStringLength, joinWithinLimit } from '../limits';
import { collationToCombine, collationToCompare } from '../types/collation';
import { BIGINT, DEFAULT_COLLATION, isUnicode, largestLength, textType, type DataType } from '../types/data-type';
import { areTextsEqual } from '../types/text-order';
import { likeMatcher, occurrences } from '../types/text-search';
import { asText, type Arguments, type FunctionTable } from './arguments';
import { countType } from './characters';

const MOST_PARTS = 254;

export const STRING_FUNCTIONS: FunctionTable = {
  CHARINDEX: { arity: [2, 3], bind: bindCharIndex },
  CONCAT: { arity: [2, MOST_PARTS], bind: (args) => bindConcat(args, false) },
  CONCAT_WS: { arity: [3, MOST_PARTS], bind: (args) => bindConcat(args, true) },
  LEFT: { arity: [2, 2], bind: (args) => bindEnd(args, (text, count) => text.slice(0, count)) },
  RIGHT: {
    arity: [2, 2],
    bind: (args) => bindEnd(args, (text, count) => text.slice(Math.max(text.length - count, 0))),
  },
  LTRIM: { arity: [1, 2], bind: (args) => bindTrim(args, true, false) },
  RTRIM: { arity: [1, 2], bind: (args) => bindTrim(args, false, true) },
  TRIM: {
    arity: [1, 2],
    bind: (args) => bindTrim(args, args.call.trims !== 'TRAILING', args.call.trims !== 'LEADING'),
  },
  TRANSLATE: { arity: [3, 3], bind: bindTranslate },
  PATINDEX: { arity: [2, 2], bind: bindPatIndex },
  REPLACE: { arity: [3, 3], bind: bindReplace },
  REPLICATE: { arity: [2, 2], bind: (args) => bindRepeat(args, args.text(0), 1) },
  SPACE: { arity: [1, 1], bind: (args) => bindRepeat(args, constant(textType(false, 1), ' '), 0) },
  REVERSE: { arity: [1, 1], bind: bindReverse },
  STUFF: { arity: [4, 4], bind: bindStuff },
  SUBSTRING: { arity: [3, 3], bind: bindSubstring },
};

function bindCharIndex(args: Arguments): Bound {
  const [needle, haystack] = [args.text(0), args.text(1)];
  const start = args.has(2) ? args.integer(2) : constant(BIGINT, 1n);
  const type = searchType([needle, haystack]);
  return computed(countType(haystack.type), [needle, haystack, start], (sought: string, text: string, from: bigint) => {
    const [position = -1] = sought ? occurrences(text, sought, type, Math.max(Number(from) - 1, 0)) : [];
    return BigInt(position + 1);
  });
}

function bindPatIndex(args: Arguments): Bound {
  const operands = [args.text(0), args.text(1)] as const;
  const type = searchType(operands);
  return computed(countType(operands[1].type), operands, (pattern: string, text: string) => {
    if (text === '' || /^%*$/.test(pattern)) throw new Refusal('PATINDEX with an empty string or pattern');
    if (!likeMatcher(pattern, type)(text)) return 0n;
    const matchesFromStart = likeMatcher(pattern.replace(/^%+/, ''), type);
    let position = 0;
    while (position < text.length && !matchesFromStart(text.slice(position))) position++;
    return BigInt(position + 1);
  });
}

function bindConcat(args: Arguments, hasSeparator: boolean): Bound {
  const operands = args.all().map((operand) => {
    if (operand.type.family === 'json') throw new SqlFailure(257, `${args.name} takes a json value only after a CAST.`);
    return asText(operand, args.name);
  });
  const [separator, parts] = hasSeparator ? [operands[0], operands.slice(1)] : [undefined, operands];
  const length = parts.reduce((sum, part) => sum + part.type.length + (separator?.type.length ?? 0), 0);
  const type = textType(
    operands.some((operand) => isUnicode(operand.type)),
    length,
    operands.map((operand) => operand.type.collation).reduce(collationToCombine),
  );
  return {
    type,
    evaluate() {
      const texts = parts.map((part) => part.evaluate()).filter((value) => typeof value === 'string');
      return joinWithinLimit(texts, (separator?.evaluate() ?? '') as string).slice(0, type.length);
    },
  };
}

function bindEnd(args: Arguments, take: (text: string, count: number) => string): Bound {
  const operand = args.text(0);
  const { length, mostCharacters } = lengthArgument(args, 1);
  return computed(pieceType(operand.type, mostCharacters), [operand, length], (text: string, count: bigint) => {
    if (count < 0n && args.name === 'RIGHT') throw new Refusal('RIGHT with a negative length');
    return take(text, checkedLength(count));
  });
}

function bindSubstring(args: Arguments): Bound {
  const [operand, start] = [args.text(0), args.integer(1)];
  const { length, mostCharacters } = lengthArgument(args, 2);
  const type = pieceType(operand.type, mostCharacters);
  return computed(type, [operand, start, length], (text: string, from: bigint, count: bigint) =>
    text.slice(Math.max(Number(from) - 1, 0), Math.max(Number(from) - 1 + checkedLength(count), 0)),
  );
}

function bindTrim(args: Arguments, trimsStart: boolean, trimsEnd: boolean): Bound {
  const hasFrom = args.call.trims !== undefined;
  if (args.name === 'TRIM' && args.has(1) !== hasFrom) throw new Refusal('this form of TRIM');
  const operand = args.text(hasFrom ? 1 : 0);
  const characters = args.has(1) ? args.text(hasFrom ? 0 : 1) : constant(textType(false, 1), ' ');
  const type = searchType([operand, characters]);
  return computed(pieceType(operand.type), [operand, characters], (text: string, list: string) => {
    const isListed = (character: string): boolean =>
      list === ' ' ? character === ' ' : list.split('').some((listed) => areTextsEqual(listed, character, type));
    let [start, end] = [0, text.length];
    while (trimsStart && start < end && isListed(text.charAt(start))) start++;
    while (trimsEnd && start < end && isListed(text.charAt(end - 1))) end--;
    return text.slice(start, end);
  });
}

function bindReplace(args: Arguments): Bound {
  const operands = [args.text(0), args.text(1), args.text(2)] as const;
  const search = searchType(operands);
  const type = replacedType(operands[0].type, search);
  return computed(type, operands, (text: string, sought: string, replacement: string) => {
    const pieces: string[] = [];
    let end = 0;
    for (const position of sought ? occurrences(text, sought, search) : []) {
      pieces.push(text.slice(end, position));
      end = position + sought.length;
    }
    return joinWithinLimit([...pieces, text.slice(end)], replacement).slice(0, type.length);
  });
}

function bindTranslate(args: Arguments): Bound {
  const operands = [args.text(0), args.text(1), args.text(2)] as const;
  const search = searchType(operands);
  return computed(replacedType(operands[0].type, search), operands, (text: string, from: string, to: string) => {
    if (from.length !== to.length) throw new SqlFailure(9828, 'The two lists of TRANSLATE differ in length.');
    const listed = from.split('');
    return text.replace(/[^]/g, (found) => to[listed.findIndex((one) => areTextsEqual(one, found, search))] ?? found);
  });
}

/** Unless the string is `max`, only as many whole copies as fit in 8,000 bytes. */
function bindRepeat(args: Arguments, operand: Bound, countIndex: number): Bound {
  const count = args.integer(countIndex);
  const fixedCount = constantValue(args.written(countIndex), count);
  const { length, collation } = operand.type;
  const copies = typeof fixedCount === 'bigint' ? Math.max(Number(fixedCount), 1) : largestLength(false);
  const type = textType(isUnicode(operand.type), length * copies, collation);
  return computed(type, [operand, count], (text: string, times: bigint) => {
    if (times < 0n) return null;
    const fitting = text === '' ? 0 : Math.min(Number(times), Math.floor(type.length / text.length));
    checkStringLength(fitting * text.length);
    return text.repeat(fitting);
  });
}

function bindReverse(args: Arguments): Bound {
  const operand = args.text(0);
  return computed(pieceType(operand.type), [operand], (text: string) => text.split('').reverse().join(''));
}

function bindStuff(args: Arguments): Bound {
  const operands = [args.text(0), args.integer(1), args.integer(2)] as const;
  const [original, inserted] = [operands[0].type, args.text(3)];
  if (isUnicode(inserted.type) && !isUnicode(original)) throw new Refusal('STUFF of nvarchar into varchar');
  const collation = collationToCombine(original.collation, inserted.type.collation);
  const type = textType(isUnicode(original), original.length + inserted.type.length, collation);
  return computed(type, operands, (text: string, start: bigint, count: bigint) => {
    if (start < 1n || start > text.length || count < 0n) return null;
    const pieces = [text.slice(0, Number(start) - 1), text.slice(Number(start + count) - 1)];
    const result = joinWithinLimit(pieces, (inserted.evaluate() ?? '') as string);
    if (result.length > type.length) throw new Refusal('a result of STUFF that is too long for its type');
    return result;
  });
}

function searchType(operands: readonly Bound[]): DataType {
  const collation = operands.map(({ type }) => type.collation).reduce(collationToCompare, DEFAULT_COLLATION);
  return textType(
    operands.some(({ type }) => isUnicode(type)),
    Infinity,
    collation,
  );
}

/** It is `max` only if the original is. */
function replacedType(original: DataType, search: DataType): DataType {
  return { ...search, length: original.length === Infinity ? Infinity : largestLength(isUnicode(search)) };
}

function pieceType(type: DataType, mostCharacters = Infinity): DataType {
  const length = type.length === Infinity ? Infinity : Math.min(type.length, mostCharacters);
  return textType(isUnicode(type), length, type.collation);
}

/** A constant length narrows the result's type, and is checked while compiling. */
function lengthArgument(args: Arguments, index: number): { length: Bound; mostCharacters: number } {
  const length = args.integer(index);
  const fixed = constantValue(args.written(index), length);
  if (typeof fixed !== 'bigint') return { length, mostCharacters: Infinity };
  if (fixed < 0n) throw new Refusal(`${args.name} with a constant negative length`);
  return { length, mostCharacters: Number(fixed) };
}

function checkedLength(count: bigint): number {
  if (count < 0n) throw new SqlFailure(537, 'The length given to LEFT or SUBSTRING is negative.');
  return Number(count);
}
