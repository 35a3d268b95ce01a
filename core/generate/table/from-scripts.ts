// The tables that scripts create, as they stand after the scripts' ALTER TABLE statements.
import { textAt } from '../../json/span';
import { printable } from '../../json/strings';
import { LineIndex } from '../../sql/lines';
import { lastPart, nameKey, objectKey } from '../../sql/names';
import { parseScript } from '../../sql/parse-script';
import type { ColumnDefinition, Statement, TableDefinition, UserType } from '../../sql/statements';
import type { Expression, ObjectName, SqlType } from '../../sql/syntax';
import { topLevelStatements, statementsIn, withoutParentheses } from '../../sql/walk';
import { hasJsonDefault, jsonColumnsOf } from './json-columns';
import { fillerOf, nameOf, type Column, type ColumnType, type Table } from './table';

interface Draft {
  readonly name: ObjectName;
  /** These three are by `nameKey`. */
  readonly columns: Map<string, ColumnDefinition>;
  readonly defaults: Map<string, string>;
  readonly jsonColumns: Set<string>;
  key: string[];
  brokenLine?: number;
}

type AliasTypes = ReadonlyMap<string, UserType>;

/** The tables of each script. An alias type may come from any script, and so may a change to a table that only one creates. */
export function tablesInScripts(scripts: readonly string[]): Table[][] {
  const aliasTypes = new Map<string, UserType>();
  const strayChanges: { key: string; source: Map<string, Draft>; apply: (draft: Draft) => void }[] = [];
  const draftsByScript = scripts.map((text) => {
    const drafts = new Map<string, Draft>();
    const outsideRoutines = topLevelStatements(parseScript(text)).filter(({ kind }) => kind !== 'routine');
    for (const statement of statementsIn(outsideRoutines)) {
      if (statement.kind === 'otherStatement' && statement.userType?.base) {
        aliasTypes.set(objectKey(statement.userType.name), statement.userType);
      }
      if (statement.kind !== 'createTable' && statement.kind !== 'alterTable') continue;
      const key = objectKey(statement.name);
      if (statement.kind === 'createTable') drafts.set(key, emptyDraft(statement.name));
      const apply = (draft: Draft): void => change(draft, statement, text);
      const draft = drafts.get(key);
      if (draft) apply(draft);
      else strayChanges.push({ key, source: drafts, apply });
    }
    return drafts;
  });
  for (const { key, source, apply } of strayChanges) {
    const [draft, rival] = draftsByScript.flatMap((drafts) => drafts.get(key) ?? []);
    // A change ahead of a script's own CREATE TABLE was to the table that it replaces.
    if (draft && !rival && !source.has(key)) apply(draft);
  }
  return draftsByScript.map((drafts) => Array.from(drafts.values(), (draft) => finish(draft, aliasTypes)));
}

function emptyDraft(name: ObjectName): Draft {
  return { name, columns: new Map(), defaults: new Map(), jsonColumns: new Set(), key: [] };
}

function change(draft: Draft, statement: Statement & { kind: 'createTable' | 'alterTable' }, text: string): void {
  if (statement.brokenAt !== undefined) draft.brokenLine ??= new LineIndex(text).positionAt(statement.brokenAt).line;
  add(draft, statement.kind === 'createTable' ? statement.table : statement.added, text);
  if (statement.kind === 'alterTable') changeColumns(draft, statement);
  for (const column of jsonColumnsOf(statement)) draft.jsonColumns.add(column);
}

function changeColumns(
  { columns, defaults, jsonColumns }: Draft,
  { altered, dropped = [] }: Statement & { kind: 'alterTable' },
): void {
  for (const { text } of dropped) {
    for (const collection of [columns, defaults, jsonColumns]) collection.delete(nameKey(text));
  }
  const column = altered && columns.get(nameKey(altered.name.text));
  if (!column) return;
  const { type, collation, isNullable } = altered;
  columns.set(nameKey(column.name.text), { ...column, type, collation, isNullable });
}

function add(draft: Draft, { columns, constraints, defaults }: TableDefinition, text: string): void {
  const setDefault = (column: string, value: Expression | undefined): void => {
    const inner = value && withoutParentheses(value);
    if (inner && inner.kind !== 'null') draft.defaults.set(nameKey(column), textAt(text, inner));
  };
  for (const column of columns) {
    draft.columns.set(nameKey(column.name.text), column);
    setDefault(column.name.text, column.default);
  }
  for (const { column, value } of defaults) setDefault(column.text, value);
  for (const constraint of constraints) {
    if (constraint.type === 'PRIMARY KEY') draft.key = constraint.columns.map((name) => name.text);
  }
}

function finish(draft: Draft, aliasTypes: AliasTypes): Table {
  const name = { schema: draft.name.parts.at(-2)?.text || undefined, name: lastPart(draft.name) };
  return {
    ...name,
    columns: Array.from(draft.columns.values(), (column) => finishColumn(column, draft, aliasTypes)),
    key: draft.key,
    fault:
      draft.brokenLine === undefined
        ? undefined
        : `The definition of ${printable(nameOf(name))} cannot be read at line ${draft.brokenLine}.`,
  };
}

function finishColumn(column: ColumnDefinition, draft: Draft, aliasTypes: AliasTypes): Column {
  const key = nameKey(column.name.text);
  const computed = column.computed && withoutParentheses(column.computed);
  const declared = resolve(computed?.kind === 'cast' ? computed.type : column.type, aliasTypes);
  const isRequired = column.identity !== undefined || draft.key.some((name) => nameKey(name) === key);
  const facts = { type: declared?.type, default: draft.defaults.get(key) };
  return {
    ...facts,
    name: column.name.text,
    collation: /^database_default$/i.test(column.collation ?? '') ? undefined : column.collation,
    isNullable: !isRequired && (column.isNullable ?? declared?.isNullable ?? true),
    holdsJson: draft.jsonColumns.has(key) || hasJsonDefault(facts) || isJsonQuery(computed),
    isHidden: column.isHidden ?? column.isColumnSet,
    filledBy: fillerOf({
      ...facts,
      isComputed: computed !== undefined,
      isGenerated: Boolean(column.isGenerated ?? column.isHidden ?? column.isColumnSet),
      isIdentity: column.identity !== undefined,
      isRowGuid: Boolean(column.isRowGuid),
    }),
  };
}

function resolve(
  written: SqlType | undefined,
  aliasTypes: AliasTypes,
): { type: ColumnType; isNullable?: boolean } | undefined {
  if (!written) return undefined;
  const { name, sizes } = written;
  if (name === 'sysname') return { type: { name: 'nvarchar', sizes: [128] }, isNullable: false };
  const alias = aliasTypes.get(name.includes('.') ? name : `dbo.${name}`);
  const base = resolve(alias?.base, new Map());
  return base ? { type: base.type, isNullable: alias?.isNullable } : { type: { name, sizes } };
}

function isJsonQuery(expression: Expression | undefined): boolean {
  return expression?.kind === 'call' && expression.builtIn === 'JSON_QUERY';
}
