// A select list is typed before its FROM. Until a column's table can be told, any column of its name may be meant.
import type { Analysis } from '../analysis/analyse';
import { Holders, fileOfLocalKey, isKeyOfColumn } from '../analysis/holders';
import { rootIdOf } from '../analysis/key-uses';
import { NamingComments } from '../analysis/named-comments';
import { holderSource } from '../analysis/holder-sources';
import { valueFrom, type Holder, type Value } from '../analysis/values';
import type { ScriptFacts } from '../analysis/workspace';
import { nameKey } from '../sql/names';

const MAX_NAMESAKES = 16;

/** None unless `document` is such a column. They serve completion only, and prove nothing. */
export function namesakesOf(analysis: Analysis, document: Value, cursor: number): Value[] {
  const name = nameOfStrayColumn(document);
  if (!name) return [];
  const { surroundings, script, namingComments, facts } = analysis;
  const { workspace, file } = surroundings;
  const holders = new Holders(surroundings, new NamingComments(script, namingComments));
  const holderOf = (key: string): Holder => {
    if (fileOfLocalKey(key) !== undefined) return { kind: 'column', key, name };
    const tableKey = key.slice(0, -name.length - 1);
    const parts = tableKey.split('.').map((text) => ({ text, start: 0, end: 0 }));
    const table = workspace.table(tableKey, '\0');
    return holders.column({ tableName: { parts, start: 0, end: 0 }, name, table }, undefined, cursor);
  };
  const keys = new Set([
    ...namingComments.flatMap((comment) => (comment.name?.endsWith(`.${name}`) ? comment.name : [])),
    ...holderKeys(facts, name),
    ...workspace.conclude(`namesakes ${name}`, () =>
      [...workspace.allFacts()].flatMap((each) => holderKeys(each, name)),
    ),
  ]);
  return [...keys]
    .filter((key) => (fileOfLocalKey(key) ?? file) === file)
    .slice(0, MAX_NAMESAKES)
    .map((key) => valueFrom(holderSource(() => holderOf(key))));
}

function nameOfStrayColumn({ candidates, sources: [source, second] }: Value): string | undefined {
  if (candidates.length > 0 || second || source?.kind !== 'holder') return undefined;
  const { kind, column, named, name } = source.holder;
  return kind === 'column' && !column && !named ? nameKey(name.slice(name.lastIndexOf('.') + 1)) : undefined;
}

/** Of the columns called `name` that a script reads as JSON, writes or defines. */
function holderKeys({ keyUses, writes, tables }: ScriptFacts, name: string): string[] {
  const used = [...keyUses.keys(), ...writes.keys()].map(rootIdOf);
  return [
    ...used.filter((key) => isKeyOfColumn(key, name)),
    ...[...tables].flatMap(([key, { columns }]) => (columns.has(name) ? `${key}.${name}` : [])),
  ];
}
