import { skipBlanks } from '../json/scanner';
import { LineIndex } from '../sql/lines';
import { nameKey } from '../sql/names';
import type { Batch, Script, Statement } from '../sql/statements';
import { statementsIn } from '../sql/walk';
import { setsUpConnection } from './connection-setup';
import { namesCreatedBy, undeclaredVariables } from './names-used';
import type { Parameter, RunBatch } from './runner';

/** The same for every batch, or each batch's own. Of two with one name, the later counts. */
export type Values = readonly Parameter[] | ((batch: Batch) => readonly Parameter[]);

/** Splits at `GO` as sqlcmd does. A batch gets those of the values that it reads and does not declare. */
export function batchesOf({ text, batches }: Script, given?: Values): RunBatch[] {
  const lines = new LineIndex(text);
  return batches
    .filter(({ statements }) => statements.length > 0)
    .map((source): RunBatch => {
      const { statements, repeat, end } = source;
      const start = skipBlanks(text, source.start);
      const undeclared = given ? undeclaredVariables(statements) : [];
      const offered = undeclared.length === 0 ? [] : typeof given === 'function' ? given(source) : given;
      const values = new Map(offered?.map(({ name, value }) => [nameKey(name), value]));
      const own = undeclared.flatMap((name) => {
        const value = values.get(nameKey(name));
        return value === undefined ? [] : { name, value };
      });
      const batch = {
        text: text.slice(start, end),
        firstLine: lines.positionAt(start).line,
        repeat,
        parameters: own,
      };
      return own.length > 0 && statementsIn(statements).some(changesSession)
        ? { ...batch, changesSession: true }
        : batch;
    });
}

export function sampleNote(variable: string): string {
  return `${variable} was given the sample that is named for it.`;
}

function changesSession(statement: Statement): boolean {
  // It heads most scripts, and changes nothing that we show.
  if (statement.kind === 'setOption' && statement.options.join() === 'NOCOUNT') return false;
  return setsUpConnection(statement) || namesCreatedBy(statement).some((name) => name.startsWith('#'));
}
