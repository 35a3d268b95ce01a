import { extend, keyUsesAt, producerRoute, routesOfValue } from '../analysis/key-uses';
import { provenKinds } from '../analysis/trace';
import type { ForJsonQuery, Operand, OutputColumn, Producer, Source, Value } from '../analysis/values';
import { isContainer } from '../json/nodes';
import { escapeJson, excerpt, keyIdentity } from '../json/strings';
import { startsLikeJson } from '../json/validate';
import type { Step } from '../shape/knowledge';
import { nameKey } from '../sql/names';
import { hasOption } from '../sql/syntax';
import { withoutParentheses } from '../sql/walk';
import { keptAlias, spanOf, wrapping } from './places';
import type { Report, Rule, Severity, Subject } from './rule';

/** A value that goes into JSON. */
interface Entry extends Operand {
  readonly writer: string;
  readonly key?: string;
  /** What must follow the value once it is wrapped. */
  readonly alias?: string;
}

/** Keys that ask for a string, as the `content` of a chat message and `rawJson` do. */
const KEY_FOR_TEXT = /^(?:content|prompt|text|raw|escaped)(?![a-z])|[a-z](?:Text|String|Raw)$|_(?:text|string|raw)$/;

export const doubleEscaped: Rule = {
  name: 'double-escaped',
  summary: 'JSON text that is written into other JSON as an escaped string, for want of JSON_QUERY.',
  *check(subject) {
    for (const { expression, value, writer, key = '', alias = '' } of entriesIn(subject)) {
      // A cast to text is the way to ask for a string.
      if (value.writtenAs !== 'text' || withoutParentheses(expression).kind === 'cast') continue;
      const severity = weigh(subject, value);
      if (!severity) continue;
      yield {
        ...spanOf(expression),
        severity: KEY_FOR_TEXT.test(key) ? 'hint' : severity,
        message: `${describe(value)}, so ${writer} writes it as one escaped string. JSON_QUERY around it would embed it.`,
        // Whoever reads the result may expect the string.
        fixes: [
          { title: 'Wrap in JSON_QUERY', edits: wrapping(expression, 'JSON_QUERY(', `)${alias}`), isSafe: false },
        ],
      } satisfies Report;
    }
  },
};

function* entriesIn(subject: Subject): Generator<Entry> {
  const { sites, producers } = subject;
  for (const site of sites) {
    if (site.kind !== 'JSON_MODIFY' || !site.written) continue;
    const step = site.path?.parsed.steps.at(-1);
    yield { ...site.written, writer: site.kind, key: step?.kind === 'key' ? step.spelling : undefined };
  }
  for (const { producer, placement } of producers) {
    const writer = producer.kind;
    if (producer.kind !== 'FOR JSON') {
      for (const { key, ...operand } of producer.entries) {
        // Keys and values between commas are another product's syntax.
        if (!key && writer.startsWith('JSON_OBJECT')) break;
        yield { ...operand, writer, key: key?.kind === 'string' ? key.value : undefined };
      }
      continue;
    }
    // A row is made JSON only to be taken apart again, and the text comes out as it went in.
    if (placement === 'document' || producer.query.body.kind !== 'select') continue;
    for (const column of producer.columns) {
      const { item, value, name } = column;
      if (item && !isReadAsText(subject, producer, column))
        yield { expression: item.expression, value, writer, key: name?.text, alias: keptAlias(column) };
    }
  }
}

/** Some path reads this very key of the result as a scalar, and so counts on a string. */
function isReadAsText(
  { surroundings }: Subject,
  query: Producer & ForJsonQuery,
  { name, value }: OutputColumn,
): boolean {
  if (!name || value.writtenAs !== 'text') return false;
  const root = query.clause.options.find(({ option }) => option === 'ROOT');
  const keys = [...(root ? [root.name?.value ?? 'root'] : []), ...name.text.split('.')].map(escapeJson);
  const parents = keys.slice(0, -1).map((spelling): Step => ({ kind: 'key', spelling, start: 0, end: 0 }));
  const uses = keyUsesAt(surroundings.workspace, extend([producerRoute(query)], parents));
  return uses.get(keyIdentity(keys.at(-1) ?? ''))?.every(({ readAs }) => readAs === 'scalar') ?? false;
}

/** Nothing unless there is evidence that the value is JSON text. */
function weigh({ resolver, surroundings }: Subject, value: Value): Severity | undefined {
  const { candidates, sources } = value;
  const literals = resolver.contentOf({ ...value, sources: [] });
  if (!literals.values || !candidates.every(({ text }) => startsLikeJson(text))) return undefined;
  // What was read from a JSON string goes back into one.
  if (sources.some((source) => source.kind === 'part' && source.only !== 'containers')) return undefined;
  if (isChecked(value) || (sources.length > 0 && sources.every(makesJson))) return 'warning';

  const content = resolver.contentOf(value);
  const kinds = provenKinds(content);
  if (kinds.length === 0 || !kinds.every(isContainer)) return undefined;
  // A parameter for messages may get JSON from the callers in sight, and plain text from the rest.
  const isGuess = content.bases.some(({ kind }) => kind === 'arguments');
  const isRead = (): boolean => keyUsesAt(surroundings.workspace, routesOfValue(value)).size > 0;
  return isGuess && !isRead() ? 'hint' : 'warning';
}

function makesJson({ kind }: Source): boolean {
  return kind === 'built' || kind === 'modified' || kind === 'part';
}

/** A constraint lets only objects and arrays into the column. */
function isChecked({ column }: Value): boolean {
  const demand = column?.table?.demands.get(nameKey(column.name));
  return demand?.by === 'check' && demand.option !== 'VALUE' && demand.option !== 'SCALAR';
}

function describe({ sources: [source, other], column }: Value): string {
  const query = source?.kind === 'built' && !other && source.producer.kind === 'FOR JSON' ? source.producer : undefined;
  if (query && hasOption(query.clause, 'WITHOUT_ARRAY_WRAPPER')) {
    return 'The result of WITHOUT_ARRAY_WRAPPER counts as plain text';
  }
  return column ? `The column ${excerpt(column.name)} holds JSON as plain text` : 'This is JSON as plain text';
}
