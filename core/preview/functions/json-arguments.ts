// The document and the path, which every JSON function takes in the same way.
import { refusePath, type JsonDocument } from '../../json/outcome';
import { parsePath, type JsonPath } from '../../json/path';
import type { PathUse } from '../../json/path-faults';
import type { Expression } from '../../sql/syntax';
import type { Bound } from '../binding/bound';
import type { Scope } from '../binding/scope';
import { placed, SqlFailure, valueOrThrow } from '../failure';
import type { DataType } from '../types/data-type';
import { wrongType } from './arguments';

export interface BoundDocument {
  readonly type: DataType;
  readonly evaluate: () => JsonDocument | null;
}

const ROOT_PATH = parsePath('$');

export function asDocument({ type, evaluate }: Bound, user: string): BoundDocument {
  if (type.family !== 'text' && type.family !== 'json' && type.family !== 'null') throw wrongType(type, user);
  return {
    type,
    evaluate() {
      const text = evaluate();
      return typeof text === 'string' ? { text, isJsonType: type.family === 'json' } : null;
    },
  };
}

/** A literal path is checked at once, so that it fails over no rows too. An omitted one is `$`. */
export function bindPath(
  written: Expression | undefined,
  use: PathUse,
  document: BoundDocument,
  scope: Scope,
): () => JsonPath {
  if (!written) return () => ROOT_PATH;
  const { type, evaluate } = scope.value(written);
  if (type.family !== 'text') throw wrongType(type, 'A JSON path');
  let last: JsonPath | undefined;
  const currentPath = (): JsonPath => {
    const text = evaluate();
    if (typeof text !== 'string') throw new SqlFailure(8116, 'The JSON path is NULL.');
    if (last?.text === text) return last;
    const path = parsePath(text);
    const failure = refusePath(path, use, document.type.family === 'json');
    if (failure) placed(written.start, () => valueOrThrow(failure, text));
    return (last = path);
  };
  if (written.kind === 'string') currentPath();
  return currentPath;
}
