import { textAt } from '../json/span';
import { nameKey } from '../sql/names';
import type { Statement } from '../sql/statements';
import { setsUpConnection } from './connection-setup';
import { namesCreatedBy, namesUsed } from './names-used';

/** A server has its tables already, while the preview needs the statements that create and fill them too. */
export type RunTarget = 'server' | 'preview';

const READS_LAST_STATEMENT = /@@(?:ROWCOUNT|IDENTITY|ERROR)\b|\b(?:SCOPE_IDENTITY|ROWCOUNT_BIG)\s*\(/i;

/** What the statements kept so far need from those before them. It is offered statements from last to first. */
export class Needs {
  private readonly variables = new Set<string>();
  private readonly tables = new Set<string>();
  private needsPrevious: boolean = false;

  /** `ready` are the `#temp` tables that the connection has, and that are to be used as they are. */
  constructor(
    private readonly target: RunTarget,
    private readonly ready: ReadonlySet<string>,
  ) {}

  hasVariable(name: string): boolean {
    return this.variables.has(nameKey(name));
  }

  /** Keeps the statement if it is needed. */
  offer(statement: Statement, text: string): boolean {
    const { changed, mayChangeAnyTable } = namesUsed(statement);
    const isNeeded =
      this.needsPrevious ||
      setsUpConnection(statement) ||
      (mayChangeAnyTable && this.tables.size > 0) ||
      [...changed].some((name) => this.variables.has(name) || this.tables.has(name));
    if (isNeeded) this.keep(statement, text);
    return isNeeded;
  }

  keep(statement: Statement, text: string): void {
    const { read, changed } = namesUsed(statement);
    for (const name of [...read, ...changed]) {
      if (name.startsWith('@')) this.variables.add(name);
      else if (name.startsWith('#') ? !this.ready.has(name) : this.target === 'preview') this.tables.add(name);
    }
    for (const name of namesCreatedBy(statement)) (name.startsWith('@') ? this.variables : this.tables).delete(name);
    this.needsPrevious = READS_LAST_STATEMENT.test(textAt(text, statement));
  }

  /** Variables end with their batch. */
  leaveBatch(): void {
    this.variables.clear();
  }
}
