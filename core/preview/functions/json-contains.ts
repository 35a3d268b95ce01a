import { jsonContains, type SearchValue } from '../../json/read';
import { constant, type Bound } from '../binding/bound';
import { Refusal, SqlFailure, valueOrThrow } from '../failure';
import { BIGINT, INT, MAX_PRECISION, textType, type DataType, type Present } from '../types/data-type';
import { parseExact, rescale } from '../types/exact';
import { areTextsEqual } from '../types/text-order';
import { likeMatcher } from '../types/text-search';
import { wrongType, type Arguments } from './arguments';
import { asDocument, bindPath } from './json-arguments';

export function bindJsonContains(args: Arguments): Bound {
  const document = asDocument(args.value(0), args.name);
  if (document.type.family !== 'json') throw wrongType(document.type, args.name);
  if (!args.has(2)) throw new Refusal('JSON_CONTAINS without a path');
  const sought = args.value(1);
  if (!['text', 'bit', 'integer', 'decimal'].includes(sought.type.family)) {
    throw new Refusal(`JSON_CONTAINS looking for ${sought.type.family === 'null' ? 'NULL' : sought.type.name}`);
  }
  const currentPath = bindPath(args.written(2), 'read', document, args.scope);
  const mode = args.has(3) ? args.integer(3) : constant(BIGINT, 0n);
  return {
    type: INT,
    evaluate() {
      const [path, current, value, modeNumber] = [
        currentPath(),
        document.evaluate(),
        sought.evaluate(),
        mode.evaluate(),
      ];
      if (value === null || modeNumber === null) throw new Refusal('JSON_CONTAINS with a NULL value or mode');
      if (modeNumber !== 0n && modeNumber !== 1n) throw new SqlFailure(13692, 'The mode of JSON_CONTAINS is 0 or 1.');
      const isFound =
        current && valueOrThrow(jsonContains(current, path, searchFor(value, sought.type, modeNumber === 1n)));
      return isFound === null ? null : BigInt(isFound);
    },
  };
}

function searchFor(value: Present, type: DataType, isPattern: boolean): SearchValue {
  if (typeof value === 'string') {
    const compareAs = textType(true, Infinity, type.collation);
    const matches = isPattern ? likeMatcher(value, compareAs) : (text: string) => areTextsEqual(text, value, compareAs);
    return { kind: 'string', matches };
  }
  if (type.family === 'bit') return { kind: 'boolean', matches: (text) => text === String(value === 1n) };
  const scaled = rescale(value as bigint, type.scale, MAX_PRECISION);
  return { kind: 'number', matches: (text) => parseExact(text, MAX_PRECISION) === scaled };
}
