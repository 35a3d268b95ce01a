// The columns of the sources that a query reads.
import { isTemporary, lastPart, nameKey, objectKey } from '../sql/names';
import type { ColumnDefinition } from '../sql/statements';
import type { Name, NamedTable, ObjectName, OpenJson } from '../sql/syntax';
import { ANY_TEXT, evaluate, partOf, stepsOf, type Evaluation } from './evaluate';
import type { ExpressionReader, StatementSetting } from './expression-reader';
import { openJsonSite, withColumnSite } from './make-sites';
import { columnsOf, type Columns, type Relation, type Scope } from './scope';
import { typeOfColumn } from './tables';
import { heldBy, holderSource } from './holder-sources';
import { impliedType, unknownOf } from './typed-values';
import { UNKNOWN, type Holder, type Value } from './values';

const KEY = unknownOf(impliedType('nvarchar', 4000));
const TYPE = unknownOf(impliedType('int'));

export function tableRelation(source: NamedTable, setting: StatementSetting): Relation {
  const name = (source.alias ?? source.name.parts.at(-1))?.text;
  const { triggerTable } = setting;
  const table = triggerTable && /^dbo\.(?:inserted|deleted)$/.test(objectKey(source.name)) ? triggerTable : source.name;
  return { name, source, columns: tableColumns(table, name, setting) };
}

export function tableColumns(tableName: ObjectName, alias: string | undefined, setting: StatementSetting): Columns {
  const table = setting.tables.get(tableName);
  const {
    holders,
    statement: { start },
  } = setting;
  const values = new Map<string, Value>();
  const valueOf = (name: string): Value => {
    const key = nameKey(name);
    const known = values.get(key);
    if (known) return known;
    // Computed columns cannot refer to one another, but half-typed ones may.
    values.set(key, UNKNOWN);
    const definition = table?.columns.get(key);
    const column = { tableName, name: definition?.name.text ?? name, table, definition };
    const findHolder = (): Holder => holders.column(column, alias, start);
    const computed =
      definition?.computed && !findHolder().named ? evaluate(definition.computed, rowEvaluation) : undefined;
    const isDerived = computed?.candidates.length === 0 && computed.sources.every(({ kind }) => kind === 'part');
    const value = isDerived
      ? { ...computed, writtenAs: undefined }
      : { ...unknownOf(typeOfColumn(table, name)), sources: [holderSource(findHolder)], column };
    values.set(key, value);
    return value;
  };
  const rowEvaluation: Evaluation = {
    script: table?.script ?? setting.script,
    valueOf: (expression) => evaluate(expression, rowEvaluation),
    column: (reference) => valueOf(lastPart(reference)),
    variable: () => UNKNOWN,
    subquery: () => UNKNOWN,
  };
  // A script elsewhere may have added columns to a table that outlives this one.
  const isComplete =
    table?.createdAt !== undefined && (isTemporary(tableName) || table.script.file === setting.script.file);
  const listed = (): ColumnDefinition[] => (table?.createdAt === undefined ? [] : [...table.columns.values()]);
  let list: ReturnType<Columns['list']> | undefined;
  return {
    list: () =>
      (list ??= listed()
        .filter(({ isHidden }) => !isHidden)
        .map(({ name }) => ({ name, value: valueOf(name.text) }))),
    find: (name) => (table?.columns.has(nameKey(name)) ? valueOf(name) : undefined),
    guess: isComplete ? undefined : valueOf,
    isListed: table?.createdAt !== undefined,
  };
}

/** Also records its sites. */
export function openJsonColumns(source: OpenJson, scope: Scope, reader: ExpressionReader): Columns {
  reader.placeDocument(source.document);
  const unnamed = (value: Value, start: number): Value =>
    heldBy(value, () => reader.setting.holders.local('', '', start, start));
  const document = unnamed(reader.valueOf(source.document, scope), source.start);
  reader.read(source.path, scope);
  const context = reader.contextIn(scope);
  const site = openJsonSite(source, document, context);
  reader.record(site);

  const opened = unnamed(partOf(document, stepsOf(site.path), 'containers'), source.start + 1);
  if (!source.columns) {
    const named = (text: string): Name => ({ text, start: source.start, end: site.head.end });
    return columnsOf([
      { name: named('key'), value: KEY },
      { name: named('value'), value: { ...partOf(opened, [{ kind: 'child' }]), type: ANY_TEXT } },
      { name: named('type'), value: TYPE },
    ]);
  }
  return columnsOf(
    source.columns.map((column) => {
      const { name, type, isAsJson } = column;
      const columnSite = withColumnSite(source, column, site, context);
      reader.record(columnSite);
      const steps = stepsOf(columnSite.path);
      const found = partOf(opened, steps && [{ kind: 'row' }, ...steps], isAsJson ? 'containers' : 'scalars');
      return { name, value: { ...found, type, writtenAs: isAsJson ? undefined : 'text' } };
    }),
  );
}
