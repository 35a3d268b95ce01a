// The statements with which a procedure refuses its `@json`.
import { indented } from '../layout';
import { unicodeLiteral } from '../spelling';

export function refusal(condition: readonly string[], message: string): string[] {
  const [first = '', ...rest] = condition;
  return [`IF ${first}`, ...rest, ...indented([`THROW 50000, ${unicodeLiteral(message)}, 1;`])];
}

export function oneObjectCheck(): string[] {
  return [...validJsonCheck(), ...refusal(["JSON_QUERY(@json) NOT LIKE N'{%'"], '@json must be one object.')];
}

/** An element that is null or an array would become a row of NULLs. */
export function objectsCheck(): string[] {
  const hasOthers = "JSON_QUERY(@json) NOT LIKE N'{%' AND EXISTS (SELECT 1 FROM OPENJSON(@json) WHERE type <> 5)";
  return [...validJsonCheck(), ...refusal([hasOthers], 'Each element of @json must be an object.')];
}

/** `OPENJSON` alone would take NULL for no rows, and would not see damage after the closing bracket. */
function validJsonCheck(): string[] {
  return refusal(['ISNULL(ISJSON(@json), 0) = 0'], '@json is not valid JSON.');
}
