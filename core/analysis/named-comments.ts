// `-- tsql-json: @order = ./order.json`
import { contains, endOfMatch, matchAt, textAt, type Span } from '../json/span';
import { countAtOrBelow } from '../sql/lines';
import { nameKey, unquoted } from '../sql/names';
import type { Script } from '../sql/statements';

export interface NamingComment extends Span {
  /** As `holderNameKey` gives it. Absent, as is the path, if the comment is malformed. */
  readonly name?: string;
  readonly path?: Span & { readonly text: string };
}

const LEAD = /--[^\S\r\n]*tsql-json[^\S\r\n]*:/iy;
const NAMING = /^(\s*)([^=\s][^=]*)=(\s*["']?)(.*[^\s"'])/;

export function namingComments({ text, lineComments }: Script): NamingComment[] {
  const ours = lineComments.filter(({ start }) => endOfMatch(LEAD, text, start) > start);
  return ours.map((comment) => {
    const lead = matchAt(LEAD, text, comment.start);
    const [whole, , name, , path] = NAMING.exec(text.slice(comment.start + lead.length, comment.end)) ?? [];
    if (!whole || !name || !path) return comment;
    const end = comment.start + lead.length + whole.length;
    return { ...comment, name: holderNameKey(name), path: { start: end - path.length, end, text: path } };
  });
}

/** `[dbo].[Orders].Data` becomes `dbo.orders.data`. */
export function holderNameKey(name: string): string {
  return nameKey(name.trim().replace(/\[(?:[^\]]|]])*]|"(?:[^"]|"")*"/g, unquoted));
}

/** Finds the comment that applies to a name at a place. */
export class NamingComments {
  private readonly byName = new Map<string, { comments: NamingComment[]; starts: number[] }>();

  constructor(
    private readonly script: Script,
    readonly all: readonly NamingComment[] = namingComments(script),
  ) {
    for (const comment of all) {
      if (comment.name === undefined) continue;
      const group = this.byName.get(comment.name) ?? { comments: [], starts: [] };
      group.comments.push(comment);
      group.starts.push(comment.start);
      this.byName.set(comment.name, group);
    }
  }

  /** The last one above `offset`, or else the first below. */
  forColumn(names: readonly string[], offset: number): NamingComment | undefined {
    return names.flatMap((name) => this.around(name, offset))[0];
  }

  /** A variable ends with its batch. A comment in a batch that has no such variable is a heading for those below. */
  forVariable(name: string, batch: Span, offset: number): NamingComment | undefined {
    const nearest = this.around(name, offset);
    return (
      nearest.find((comment) => contains(batch, comment)) ??
      nearest.find((comment) => comment.start < offset && this.isHeading(comment, name))
    );
  }

  private around(name: string, offset: number): NamingComment[] {
    const group = this.byName.get(nameKey(name));
    const above = group ? countAtOrBelow(group.starts, offset) : 0;
    return group?.comments.slice(Math.max(above - 1, 0), above + 1) ?? [];
  }

  private isHeading(comment: NamingComment, name: string): boolean {
    const { text, batches } = this.script;
    const statements = batches.find((batch) => contains(batch, comment))?.statements ?? [];
    return !statements.some((statement) => nameKey(textAt(text, statement)).includes(nameKey(name)));
  }
}
