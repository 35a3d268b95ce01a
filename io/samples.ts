import { resolve } from 'node:path';
import { Holders } from '../core/analysis/holders';
import { NamingComments } from '../core/analysis/named-comments';
import { touches } from '../core/json/span';
import type { Parameter } from '../core/run/runner';
import { nameKey } from '../core/sql/names';
import type { Script } from '../core/sql/statements';
import { Project } from './project';

/**
 * The samples that are named for the variables and parameters at `offset`, or anywhere if there is none. A schema gives
 * no value, and neither does a file that cannot be read: the `configuration` rule reports that.
 */
export function namedSamples(script: Script, filePath: string | undefined, offset?: number): Parameter[] {
  if (filePath === undefined) return [];
  const comments = new NamingComments(script);
  const holders = new Holders(new Project().surroundingsOf(resolve(filePath)), comments);
  const commented = comments.all.flatMap(({ name }) => (name?.startsWith('@') ? name : []));
  const batches = script.batches.filter((batch) => offset === undefined || touches(batch, offset));
  return batches.flatMap((batch) => {
    const routine = batch.statements.find((statement) => statement.kind === 'routine');
    const names = new Set([...commented, ...(routine?.parameters.map(({ variable }) => nameKey(variable.name)) ?? [])]);
    return [...names].flatMap((name) => {
      const value = holders.documentOfVariable(name, batch, routine, offset ?? batch.end)?.sample;
      return value === undefined ? [] : { name, value };
    });
  });
}
