// Gives each column, parameter and variable of a script the key under which facts about it are kept.
import type { Span } from '../json/span';
import type { NamedDocument } from '../shape/named-document';
import { isTemporary, lastPart, nameKey, objectKey } from '../sql/names';
import type { Routine } from '../sql/statements';
import type { ObjectName } from '../sql/syntax';
import type { NamingComment, NamingComments } from './named-comments';
import type { Surroundings } from './surroundings';
import { insertableColumns, type KnownTable } from './tables';
import type { Holder, StoredColumn } from './values';

export class Holders {
  constructor(
    private readonly surroundings: Surroundings,
    private readonly comments: NamingComments,
  ) {}

  column(column: StoredColumn, alias: string | undefined, offset: number): Holder {
    const { tableName, table, name } = column;
    const { file, workspace } = this.surroundings;
    const publicKey = `${objectKey(tableName)}.${nameKey(name)}`;
    const lastName = lastPart(tableName);
    const comment =
      this.comments.all.length > 0
        ? this.comments.forColumn([`${alias ?? lastName}.${name}`, publicKey, `${lastName}.${name}`, name], offset)
        : undefined;
    const insertable = table ? insertableColumns(table) : [];
    const position = column.definition ? insertable.indexOf(column.definition.name) : -1;
    const owner = this.tableKey(tableName, table);
    const isOwnCopy = table?.script.file === file && workspace.isCreatedElsewhere(objectKey(tableName), file);
    return {
      kind: 'column',
      key: `${owner}.${nameKey(name)}`,
      positionalKey: position < 0 ? undefined : positionalKey(owner, position, insertable.length),
      name: `${tableName.parts.map(({ text }) => text).join('.')}.${name}`,
      onlyFile: isOwnCopy ? file : undefined,
      named: this.named(comment, publicKey)?.knowledge,
      column,
    };
  }

  /** What callers pass. Once the routine has set it, it is a variable like any other. */
  parameter(name: string, position: number, batch: Span, routine: Routine, offset: number): Holder {
    const owner = objectKey(routine.name);
    const named = this.documentOfVariable(name, batch, routine, offset)?.knowledge;
    return {
      kind: 'parameter',
      key: `${owner}.${nameKey(name)}`,
      positionalKey: positionalKey(owner, position),
      name,
      named,
    };
  }

  variable(name: string, batch: Span, routine: Routine | undefined, offset: number, takesSample: boolean): Holder {
    const named = takesSample ? this.documentOfVariable(name, batch, routine, offset)?.knowledge : undefined;
    return { kind: 'variable', key: this.localKey(batch.start, nameKey(name)), name, named };
  }

  documentOfVariable(
    name: string,
    batch: Span,
    routine: Routine | undefined,
    offset: number,
  ): NamedDocument | undefined {
    if (this.comments.all.length === 0 && !this.surroundings.configuredDocument) return undefined;
    return this.named(
      this.comments.forVariable(name, batch, offset),
      routine && `${objectKey(routine.name)}.${nameKey(name)}`,
    );
  }

  /** For a column whose table cannot be told, or a value that has no name at all. */
  local(name: string, qualifiedName: string, offset: number, scopeStart: number): Holder {
    const named = this.named(this.comments.forColumn([qualifiedName, name], offset), undefined)?.knowledge;
    return { kind: 'column', key: this.localKey(scopeStart, nameKey(qualifiedName)), name: qualifiedName, named };
  }

  /** A temporary table is its script's own, and each `DECLARE` or `CREATE` makes another. */
  tableKey(name: ObjectName, table: KnownTable | undefined): string {
    return isTemporary(name) ? this.localKey(table?.createdAt ?? -1, objectKey(name)) : objectKey(name);
  }

  private localKey(start: number, name: string): string {
    return `${this.surroundings.file}\0${start}\0${name}`;
  }

  private named(comment: NamingComment | undefined, key: string | undefined): NamedDocument | undefined {
    const { surroundings } = this;
    if (comment?.path) return surroundings.readDocument?.(comment.path.text);
    return key === undefined ? undefined : surroundings.configuredDocument?.(key);
  }
}

/** The script in which alone this key means something, as that of a temporary table's column does. */
export function fileOfLocalKey(key: string): string | undefined {
  return key.includes('\0') ? key.slice(0, key.indexOf('\0')) : undefined;
}

export function isKeyOfColumn(key: string, name: string): boolean {
  return key.endsWith(`.${name}`) || key.endsWith(`\0${name}`);
}

/** Nothing for the key of a parameter, a position or a temporary table's column. */
export function tableOfColumnKey(key: string): string | undefined {
  return /^([^\0@]+)\.[^\0@.]+$/.exec(key)?.[1];
}

/** An `INSERT` also says how many columns it fills, so that one for another version of the table does not count. */
export function positionalKey(owner: string, position: number, count?: number): string {
  return `${owner}\0${position}/${count ?? ''}`;
}
