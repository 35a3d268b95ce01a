import type { Placement } from '../analysis/site';
import type { ForJsonQuery, OutputColumn } from '../analysis/values';
import { UniqueNames, sqlName } from '../generate/spelling';
import { insertion, textAt } from '../json/span';
import { excerpt } from '../json/strings';
import { joinedSources, lastPart } from '../sql/names';
import type { Expression, ForJson } from '../sql/syntax';
import { walk, withoutParentheses } from '../sql/walk';
import { checkAliases } from './dotted-aliases';
import { keptAlias, spanOf } from './places';
import type { Fix, Report, Rule } from './rule';

const RIVALS = new Map([
  ['ROOT', 'WITHOUT_ARRAY_WRAPPER'],
  ['WITHOUT_ARRAY_WRAPPER', 'ROOT'],
]);

export const forJson: Rule = {
  name: 'for-json',
  summary: 'A FOR JSON query that SQL Server rejects.',
  *check({ script: { text }, producers }) {
    for (const { producer, placement } of producers) {
      if (producer.kind !== 'FOR JSON') continue;
      const misplaced = describeMisplacement(producer, placement);
      if (misplaced) yield { ...spanOf(producer.clause), severity: 'error', message: misplaced };
      else yield* checkColumns(producer);
      yield* checkOptions(text, producer);
      yield* producer.clause.mode === 'PATH' ? checkAliases(text, producer) : checkAuto(text, producer);
    }
  },
};

function describeMisplacement({ query: { body } }: ForJsonQuery, placement: Placement | undefined): string | undefined {
  const select = body.kind === 'select' ? body : undefined;
  if (select?.items.some(({ assigns }) => assigns)) {
    return 'FOR JSON cannot stand on a SELECT that assigns variables (error 6819). Write SET @variable = (SELECT … FOR JSON …).';
  }
  if (placement === 'insert' || select?.into) {
    return 'FOR JSON cannot stand directly on INSERT … SELECT or SELECT INTO (error 13602). Put the FOR JSON query in brackets, as a subquery.';
  }
  if (placement !== 'derived') return undefined;
  return 'The one column that FOR JSON makes has no name here (error 8155). Name it after the name of the table, as in t (json).';
}

function* checkType(column: OutputColumn, clause: ForJson): Generator<Report> {
  const { name, item, value } = column;
  const type = value.type?.name;
  if (type !== 'geography' && type !== 'geometry') return;
  const what = name ? `the column ${excerpt(name.text)}, of the CLR type` : 'the CLR type';
  const edits = item && [insertion(item.expression.end, `.STAsText()${keptAlias(column)}`)];
  yield {
    ...spanOf(item?.expression ?? clause),
    severity: 'error',
    message: `FOR JSON cannot write ${what} ${type}. SQL Server raises error 13604.`,
    fixes: edits && [{ title: 'Write it as text', edits, isSafe: false }],
  };
}

function* checkColumns({ columns, clause }: ForJsonQuery): Generator<Report> {
  const names = new UniqueNames(columns.flatMap(({ name }) => name?.text ?? []));
  for (const column of columns) {
    yield* checkType(column, clause);
    const { name, item } = column;
    if (name || !item || mayBringName(item.expression)) continue;
    const alias = sqlName(names.take(suggestName(item.expression)));
    yield {
      ...spanOf(item),
      severity: 'error',
      message: 'This column has no name for FOR JSON to use as its key. SQL Server raises error 13605.',
      fixes: [{ title: `Name it ${alias}`, edits: [insertion(item.end, ` AS ${alias}`)], isSafe: false }],
    };
  }
}

function mayBringName(expression: Expression): boolean {
  const inner = withoutParentheses(expression);
  return inner.kind === 'missing' || inner.kind === 'other' || (inner.kind === 'unary' && inner.operator === '+');
}

/** The last key of a path, or else the first column or variable in it, or else its function. */
function suggestName(expression: Expression): string {
  const names: string[] = [];
  walk(expression, (node) => {
    const path = node.kind === 'call' && node.builtIn?.startsWith('JSON_') ? node.args[1] : undefined;
    if (path?.kind === 'string') names.push(/(\w+)\W*$/.exec(path.value.slice(-100))?.[1] ?? '');
    if (node.kind === 'table') names.unshift(lastPart(node.name));
    if (node.kind === 'column') names.push(lastPart(node));
    if (node.kind === 'variable') names.push(node.name.replace(/^@+/, ''));
  });
  const ownName = expression.kind === 'call' ? expression.builtIn?.toLowerCase() : undefined;
  return names.find((name) => /^\w+$/.test(name)) ?? ownName ?? 'value';
}

function* checkOptions(text: string, { clause: { options } }: ForJsonQuery): Generator<Report> {
  const removals = new Map<string, Fix>();
  for (const [index, { option, start, end }] of options.entries()) {
    const edit = { start: options[index - 1]?.end ?? text.lastIndexOf(',', start), end, text: '' };
    const removal = { title: `Remove ${option}`, edits: [edit], isSafe: false };
    const rival = removals.get(RIVALS.get(option) ?? '');
    if (removals.has(option)) {
      const message = `${option} is given twice. SQL Server raises error 102.`;
      yield { start, end, severity: 'error', message, fixes: [removal] };
    } else if (rival) {
      const message = 'ROOT and WITHOUT_ARRAY_WRAPPER exclude each other. SQL Server raises error 13620.';
      yield { start, end, severity: 'error', message, fixes: [removal, rival] };
    }
    removals.set(option, removal);
  }
}

function* checkAuto(text: string, { query: { body }, clause, columns }: ForJsonQuery): Generator<Report> {
  if (body.kind !== 'select' || joinedSources(body.from).some(({ kind }) => kind !== 'openJson')) return;
  const start = clause.start + textAt(text, clause).search(/\bAUTO\b/i);
  const edits = [{ start, end: start + 'AUTO'.length, text: 'PATH' }];
  // In PATH mode a dot in an alias nests, and a join does not.
  const isFlat =
    !columns.some(({ name }) => name?.text.includes('.')) && !body.from.some(({ kind }) => kind === 'join');
  const aside = body.from.length > 0 ? ', and OPENJSON is none' : '';
  yield {
    ...spanOf(clause),
    severity: 'error',
    message: `FOR JSON AUTO needs a table in FROM${aside}. SQL Server raises error 13600.`,
    fixes: [{ title: 'Change to PATH', edits, isSafe: isFlat }],
  };
}
