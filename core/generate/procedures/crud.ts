// The procedures behind a REST resource.
import { aligned, bracketedList, indented, paragraphs } from '../layout';
import { forJsonQuery } from '../queries/for-json';
import { floatNote, plainMembers } from '../queries/select';
import { UniqueNames, sqlName } from '../spelling';
import { isRequired, type Subject } from '../table/subject';
import type { Column } from '../table/table';
import { familyOf } from '../table/types';
import { columnList, keyMatch, selectList, setList, statement } from './clauses';
import { oneObjectCheck } from './input-checks';
import { JsonInput, readTypeOf } from './json-input';
import { JSON_PARAMETER, missedColumnsNote, procedureName, procedureScript, type Procedure } from './procedure';

interface Resource {
  readonly subject: Subject;
  /** The variable for each column of the key. */
  readonly variables: ReadonlyMap<Column, string>;
  readonly keyParameters: readonly string[];
  readonly where: readonly string[];
  readonly returnRow: string;
}

export function crudScript(subject: Subject): string[] {
  const resource = resourceOf(subject);
  const changes = subject.changeable().length > 0 ? [replace, patch] : [];
  const procedures = [list, get, create, ...changes, remove].map((procedureOf) => procedureOf(resource));
  return paragraphs(...procedures.map((procedure) => procedureScript(subject, procedure)));
}

function resourceOf(subject: Subject): Resource {
  const key = subject.neededKey('crud');
  for (const column of key) subject.checkLoadable(column);
  const names = new UniqueNames(['@json', '@misfit', '@created']);
  const variables = new Map(key.map((column) => [column, names.take(variableFor(column))]));
  return {
    subject,
    variables,
    keyParameters: aligned(Array.from(variables, ([column, variable]) => [variable, variableTypeOf(column)])),
    where: keyMatch('WHERE', key, (column) => variables.get(column) ?? ''),
    returnRow: `EXEC ${procedureName(subject, 'Get')} ${[...variables.values()].join(', ')};`,
  };
}

/** A variable cannot be put in brackets, and takes no letter from outside the Basic Multilingual Plane. */
function variableFor({ name }: Column): string {
  // Runs are joined in a second step, which spares the matcher's stack.
  return `@${name.replace(/[^\p{L}\d_]|[^\0-\uffff]/gu, ' ').replace(/ +/g, '_')}`;
}

/** Longer than any key: a parameter cuts its argument without an error, and what is left might name another row. */
function variableTypeOf(column: Column): string {
  const type = readTypeOf(column);
  if (familyOf(column) === 'binary') return 'varbinary(8000)';
  if (familyOf(column) !== 'text') return familyOf(column) === 'hierarchy' ? 'hierarchyid' : type;
  return type.startsWith('n') ? 'nvarchar(4000)' : 'varchar(8000)';
}

function list({ subject }: Resource): Procedure {
  const query = forJsonQuery(subject, { members: plainMembers(subject), options: ['INCLUDE_NULL_VALUES'] });
  return {
    verb: 'List',
    summary: ['GET: every row, as a JSON array.'],
    parameters: [],
    body: [[...floatNote(subject), 'SELECT ISNULL((', ...indented(query), "), N'[]') AS json;"]],
  };
}

function get({ subject, keyParameters, where }: Resource): Procedure {
  const options = ['INCLUDE_NULL_VALUES', 'WITHOUT_ARRAY_WRAPPER'];
  const query = forJsonQuery(subject, { members: plainMembers(subject), where, options });
  return {
    verb: 'Get',
    summary: ['GET: one row as a JSON object, or NULL if there is none.'],
    parameters: keyParameters,
    body: [['SELECT (', ...indented(query), ') AS json;']],
  };
}

function create({ subject, variables, keyParameters, returnRow }: Resource): Procedure {
  const columns = subject.insertable();
  const input = new JsonInput(subject, columns, { isOneObject: true });
  const { key } = subject;
  return {
    verb: 'Create',
    summary: ['POST: inserts one JSON object, and returns the new row.', ...missedColumnsNote(subject)],
    parameters: [JSON_PARAMETER],
    body: [
      oneObjectCheck(),
      input.misfitCheck(),
      [
        // OUTPUT without INTO fails on a table that has a trigger.
        ...statement(
          bracketedList(
            'DECLARE @created TABLE ',
            key.map((column) => `${sqlName(column.name)} ${variableTypeOf(column)}`),
          ),
        ),
        ...statement(
          columnList(`INSERT INTO ${subject.name}`, columns),
          `OUTPUT ${key.map(({ name }) => `inserted.${sqlName(name)}`).join(', ')} INTO @created`,
          selectList(columns, (column) => input.newValueOf(column)),
          input.source('FROM'),
        ),
      ],
      [
        ...keyParameters.map((parameter) => `DECLARE ${parameter};`),
        `SELECT ${Array.from(variables, ([{ name }, variable]) => `${variable} = ${sqlName(name)}`).join(', ')} FROM @created;`,
        returnRow,
      ],
    ],
  };
}

function replace(resource: Resource): Procedure {
  const input = changeInput(resource, isRequired);
  return {
    verb: 'Replace',
    summary: [
      'PUT: replaces a row and returns it, or NULL if there is none.',
      'A missing key clears its column, or leaves it alone if it is NOT NULL with a default.',
    ],
    ...change(resource, input, (column) => input.replacementFor(column)),
  };
}

function patch(resource: Resource): Procedure {
  const input = changeInput(resource, () => false);
  return {
    verb: 'Patch',
    summary: [
      'PATCH: changes a row and returns it, or NULL if there is none.',
      'A missing key leaves its column alone; null clears it.',
    ],
    ...change(resource, input, (column) => input.patchFor(column)),
  };
}

function remove({ subject, keyParameters, where }: Resource): Procedure {
  return {
    verb: 'Delete',
    summary: ['DELETE: removes a row, and returns 1, or 0 if there is none.'],
    parameters: keyParameters,
    body: [statement('DELETE t', `FROM ${subject.name} AS t`, where), ['SELECT @@ROWCOUNT AS deleted;']],
  };
}

function changeInput({ subject }: Resource, isStrict: (column: Column) => boolean): JsonInput {
  return new JsonInput(subject, subject.changeable(), { isOneObject: true, isStrict });
}

function change(
  { subject, keyParameters, where, returnRow }: Resource,
  input: JsonInput,
  valueOf: (column: Column) => string,
): Pick<Procedure, 'parameters' | 'body'> {
  const update = statement(
    'UPDATE t',
    setList(subject.changeable(), valueOf),
    `FROM ${subject.name} AS t`,
    input.source('CROSS JOIN'),
    where,
  );
  return {
    parameters: [...keyParameters, JSON_PARAMETER],
    body: [oneObjectCheck(), input.misfitCheck(), update, [returnRow]],
  };
}
