import { indented, paragraphs, withCommas } from '../layout';
import { comment, qualifiedName, sqlName, withSuffix } from '../spelling';
import type { Subject } from '../table/subject';

export const JSON_PARAMETER = '@json nvarchar(max)';

export interface Procedure {
  /** It follows the table's name. */
  readonly verb: string;
  readonly summary: readonly string[];
  readonly parameters: readonly string[];
  /** Paragraphs of lines. */
  readonly body: readonly (readonly string[])[];
}

export function procedureScript(subject: Subject, { verb, summary, parameters, body }: Procedure): string[] {
  return [
    ...summary.map(comment),
    `CREATE OR ALTER PROCEDURE ${procedureName(subject, verb)}`,
    ...indented(withCommas(parameters)),
    'AS',
    'BEGIN',
    ...indented(paragraphs(['SET NOCOUNT ON;'], ...body)),
    'END;',
    'GO',
  ];
}

export function procedureName({ table }: Subject, verb: string): string {
  return qualifiedName(table.schema, withSuffix(table.name, `_${verb}`));
}

export function missedColumnsNote(subject: Subject): string[] {
  const names = subject.missed().map(({ name }) => sqlName(name));
  return names.length > 0 ? [`The INSERT fails until these required columns get a value: ${names.join(', ')}.`] : [];
}
