import type { Analysis } from '../analysis/analyse';
import type { Resolver } from '../analysis/resolver';
import type { Site } from '../analysis/site';
import type { Trace } from '../analysis/trace';
import type { JsonPath } from '../json/path';
import type { Edit, Span } from '../json/span';
import type { Knowledge } from '../shape/knowledge';

/** Error: SQL Server rejects it. Warning: it runs, and silently gives a wrong result. */
export type Severity = 'error' | 'warning' | 'hint';

export interface Rule {
  readonly name: string;
  readonly summary: string;
  readonly check: (subject: Subject) => Iterable<Report>;
}

/** An analysis without what was observed in broken SQL, which proves nothing. */
export interface Subject extends Omit<Analysis, 'tablesSought' | 'checkpoints' | 'patch'> {
  readonly resolver: Resolver;
  /** The sites whose path is known and well formed. */
  readonly traced: readonly TracedSite[];
}

export interface TracedSite extends Trace {
  readonly site: Site;
  readonly path: JsonPath;
}

export interface Report extends Span {
  readonly severity: Severity;
  readonly message: string;
  /** Where the literal at fault starts. No comment can stand inside one, so an ignore comment may go above this. */
  readonly anchor?: number;
  /** The likeliest first. */
  readonly fixes?: readonly Fix[];
}

export interface Fix {
  readonly title: string;
  /** In the order of the text. */
  readonly edits: readonly Edit[];
  /** It may be applied unseen: the code is wrong for certain, and there is one way to mend it. */
  readonly isSafe: boolean;
}

/** Only the document itself proves that SQL Server will raise an error. */
export function severityOfError(knowledge: Knowledge): Severity {
  return knowledge.evidence === 'exact' ? 'error' : 'warning';
}
