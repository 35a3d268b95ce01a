// The functions between characters and their codes, and those that count or quote them.
import { LONGEST_NAME } from '../../generate/spelling';
import { excerpt } from '../../json/strings';
import { computed, constant, converted, type Bound } from '../binding/bound';
import { Refusal, SqlFailure } from '../failure';
import { escapeWithinLimit } from '../limits';
import { decodeText, encodeText, toCodePage } from '../types/code-page';
import { BIGINT, byteSize, INT, isUnicode, NVARCHAR_MAX, textType, type DataType } from '../types/data-type';
import { trimSpacesAtEnd } from '../types/text-order';
import { wrongType, type Arguments, type FunctionTable } from './arguments';

export const CHARACTER_FUNCTIONS: FunctionTable = {
  ASCII: { arity: [1, 1], bind: (args) => bindCode(args, (first) => encodeText(toCodePage(first), false)) },
  UNICODE: { arity: [1, 1], bind: (args) => bindCode(args, (first) => first) },
  CHAR: { arity: [1, 1], bind: (args) => bindCharacter(args, false) },
  NCHAR: { arity: [1, 1], bind: (args) => bindCharacter(args, true) },
  LEN: { arity: [1, 1], bind: bindLength },
  DATALENGTH: { arity: [1, 1], bind: bindDataLength },
  LOWER: { arity: [1, 1], bind: (args) => bindLetterCase(args, (text) => text.toLowerCase()) },
  UPPER: { arity: [1, 1], bind: (args) => bindLetterCase(args, (text) => text.toUpperCase()) },
  QUOTENAME: { arity: [1, 2], bind: bindQuoteName },
  STRING_ESCAPE: { arity: [2, 2], bind: bindStringEscape },
};

/** Letters whose other case is the same in Unicode and in SQL Server's older tables. */
const SURE_LETTER = /[À-ÖØ-Þà-öø-ÿĀ-įĹ-ňŊ-žЁА-яё]/;
const FIXED_SIZES: Readonly<Record<string, number>> = {
  ...{ bit: 1, tinyint: 1, smallint: 2, int: 4, bigint: 8, smallmoney: 4, money: 8, real: 4, float: 8 },
  ...{ date: 3, smalldatetime: 4, datetime: 8, uniqueidentifier: 16 },
};
const QUOTE_PAIRS = ['[]', '()', '<>', '{}', "''", '""', '``'];

/** Positions in a `max` string, and its length, are bigint. */
export function countType({ length }: DataType): DataType {
  return length === Infinity ? BIGINT : INT;
}

function bindCode(args: Arguments, encode: (first: string) => string): Bound {
  return computed(INT, [args.text(0)], (text: string) => (text ? BigInt(encode(text.charAt(0)).charCodeAt(0)) : null));
}

function bindCharacter(args: Arguments, isNational: boolean): Bound {
  const type = { ...textType(isNational, 1), name: isNational ? 'nchar' : 'char' };
  const given = args.value(0);
  const operand = given.type.family === 'binary' ? bytesAsNumber(given) : converted(given, INT, 'operand');
  return computed(type, [operand], (code: bigint) => {
    if (code < 0n || code > (isNational ? 0xffffn : 0xffn)) return null;
    const unit = String.fromCharCode(Number(code));
    return isNational ? unit : decodeText(unit, false);
  });
}

function bytesAsNumber(operand: Bound): Bound {
  if (operand.type.length > 4) throw new Refusal('a character code of more than four bytes');
  return computed(INT, [operand], (bytes: string) =>
    bytes.split('').reduce((code, byte) => code * 256n + BigInt(byte.charCodeAt(0)), 0n),
  );
}

function bindLength(args: Arguments): Bound {
  const operand = args.text(0);
  return computed(countType(operand.type), [operand], (text: string) => BigInt(trimSpacesAtEnd(text).length));
}

function bindDataLength(args: Arguments): Bound {
  const operand = args.value(0);
  const { type } = operand;
  const size = FIXED_SIZES[type.name];
  if (size !== undefined) return computed(INT, [operand], () => BigInt(size));
  if (type.family !== 'text' && type.family !== 'binary') throw new Refusal(`DATALENGTH of ${type.name}`);
  return computed(countType(type), [operand], (text: string) => BigInt(byteSize(text.length, type)));
}

function bindLetterCase(args: Arguments, change: (text: string) => string): Bound {
  const operand = args.text(0);
  const { type } = operand;
  const changeOne = (letter: string): string => {
    if (letter === 'ß' || change(letter) === letter) return letter;
    if (!SURE_LETTER.test(letter) || change(letter).length !== 1) throw new Refusal(`${args.name} of ${letter}`);
    return change(letter);
  };
  return computed(textType(isUnicode(type), type.length, type.collation), [operand], (text: string) =>
    text.replace(/([ -~]+)|[^]/gu, (run, ascii?: string) => (ascii ? change(run) : changeOne(run))),
  );
}

function bindQuoteName(args: Arguments): Bound {
  const name = args.text(0);
  const quote = args.has(1) ? args.text(1) : constant(textType(true, 1), '[');
  return computed(
    textType(true, LONGEST_NAME * 2 + 2, name.type.collation),
    [name, quote],
    (text: string, mark: string) => {
      const pair = QUOTE_PAIRS.find((candidate) => mark.length === 1 && candidate.includes(mark));
      if (!pair) throw new Refusal(`QUOTENAME with '${excerpt(mark)}'`);
      const closer = pair.charAt(1);
      return text.length > LONGEST_NAME ? null : pair.charAt(0) + text.replaceAll(closer, closer + closer) + closer;
    },
  );
}

function bindStringEscape(args: Arguments): Bound {
  const [operand, rules] = [args.value(0), args.text(1)];
  if (operand.type.family !== 'text' && operand.type.family !== 'null') throw wrongType(operand.type, args.name);
  return computed(
    { ...NVARCHAR_MAX, collation: operand.type.collation },
    [operand, rules],
    (text: string, name: string) => {
      if (name.toLowerCase() !== 'json')
        throw new SqlFailure(13622, "The second argument of STRING_ESCAPE must be 'json'.");
      return escapeWithinLimit(text);
    },
  );
}
