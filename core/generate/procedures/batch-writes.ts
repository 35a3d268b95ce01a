// Procedures that write one object, or an array of them, in one statement.
import { indented, withCommas } from '../layout';
import { isRequired, type Subject } from '../table/subject';
import type { Column } from '../table/table';
import { columnList, keyMatch, selectList, setList, statement } from './clauses';
import { objectsCheck, refusal } from './input-checks';
import { JsonInput } from './json-input';
import { JSON_PARAMETER, missedColumnsNote, procedureScript } from './procedure';

export function insertScript(subject: Subject): string[] {
  const columns = subject.insertable();
  const input = new JsonInput(subject, columns);
  const values = selectList(columns, (column) => input.newValueOf(column));
  return procedureScript(subject, {
    verb: 'Insert',
    summary: ['Inserts one JSON object, or an array of them.', ...missedColumnsNote(subject)],
    parameters: [JSON_PARAMETER],
    body: [
      objectsCheck(),
      input.misfitCheck(),
      statement(columnList(`INSERT INTO ${subject.name}`, columns), values, input.source('FROM')),
    ],
  });
}

export function updateScript(subject: Subject): string[] {
  const key = subject.neededKey('update');
  const columns = subject.some(subject.changeable(), 'no column to update outside its primary key');
  const input = new JsonInput(subject, [...key, ...columns], {
    isStrict: (column) => key.includes(column) || isRequired(column),
  });
  const valueOf = (column: Column): string => input.valueOf(column);
  const repeatedKeys = [
    'SELECT 1',
    ...input.source('FROM', key),
    `GROUP BY ${key.map(valueOf).join(', ')}`,
    'HAVING COUNT(*) > 1',
  ];
  return procedureScript(subject, {
    verb: 'Update',
    summary: [
      'Updates the rows that one JSON object, or an array of them, names by key. Other objects are ignored.',
      'A missing key clears its column, or leaves it alone if it is NOT NULL with a default.',
    ],
    parameters: [JSON_PARAMETER],
    body: [
      objectsCheck(),
      input.misfitCheck(),
      // UPDATE would take one of the two, and not say which.
      refusal(['EXISTS (', ...indented(repeatedKeys), ')'], '@json names a row twice.'),
      statement(
        'UPDATE t',
        setList(columns, (column) => input.replacementFor(column)),
        `FROM ${subject.name} AS t`,
        input.source('JOIN'),
        keyMatch('    ON', key, valueOf),
      ),
    ],
  });
}

export function mergeScript(subject: Subject): string[] {
  const key = subject.neededKey('merge');
  const [inserted, changed] = [subject.insertable(), subject.changeable()];
  const input = new JsonInput(subject, [...key, ...changed], {
    isStrict: (column) => isRequired(column) && !column.filledBy,
  });
  const values = inserted.map((column) => input.newValueOf(column));
  const update = ['WHEN MATCHED THEN UPDATE', ...indented(setList(changed, (column) => input.replacementFor(column)))];
  return procedureScript(subject, {
    verb: 'Merge',
    summary: [
      'Updates or inserts one JSON object, or an array of them, by key.',
      ...(key.some(({ filledBy }) => filledBy)
        ? ['An object that matches no row gets its key from the table, whatever key it has.']
        : []),
      ...missedColumnsNote(subject),
    ],
    parameters: [JSON_PARAMETER],
    body: [
      objectsCheck(),
      input.misfitCheck(),
      statement(
        `MERGE ${subject.name} WITH (HOLDLOCK) AS t`,
        input.source('USING'),
        keyMatch('    ON', key, (column) => input.valueOf(column)),
        changed.length > 0 ? update : [],
        'WHEN NOT MATCHED THEN',
        indented([...columnList('INSERT', inserted), 'VALUES (', ...indented(withCommas(values)), ')']),
      ),
    ],
  });
}
