// The text of tsql-json.json. A faulty setting is reported and left out; the others still apply.
import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { holderNameKey } from '../analysis/named-comments';
import type { Span } from '../json/span';
import { excerpt } from '../json/strings';
import { nearMisses } from '../shape/near-miss';
import { propertiesOf } from '../shape/schema-files';
import { RULES } from './all-rules';
import { configuration } from './configuration';
import type { Finding } from './findings';
import type { Severity } from './rule';

export interface Settings {
  serverVersion?: number;
  readonly severities: Map<string, Severity | 'off'>;
  /** Globs, relative to the file. */
  readonly exclude: string[];
  /** By a holder's key. The span is that of the path. */
  readonly documents: Map<string, Span & { readonly path: string }>;
  readonly findings: Finding[];
}

type Place = Pick<Node, 'offset' | 'length'>;

export const SETTINGS_FILE = 'tsql-json.json';

const READERS = new Map<string, (value: Node, settings: Settings) => void>([
  ['$schema', () => undefined],
  ['serverVersion', readVersion],
  ['rules', readRules],
  ['exclude', readExclude],
  ['documents', readDocuments],
]);
const SEVERITIES = ['error', 'warning', 'hint', 'off'] as const;
const VERSIONS = [2016, 2017, 2019, 2022, 2025];
/** The parser recurses, and settings are two levels deep. */
const MAX_BRACKETS = 1000;

export function parseSettings(text: string): Settings {
  const settings: Settings = { severities: new Map(), exclude: [], documents: new Map(), findings: [] };
  for (const [key, value] of propertiesOf(readRoot(text, settings))) {
    const read = READERS.get(String(key.value));
    if (read) read(value, settings);
    else report(settings, key, describeUnknown('setting', key, READERS.keys()));
  }
  return settings;
}

export function settingFinding({ start, end }: Span, message: string, severity: Severity = 'warning'): Finding {
  return { start, end, rule: configuration.name, severity, message };
}

/** The key of the holder that a name in `documents` stands for. */
export function documentKey(name: string): string | undefined {
  const key = holderNameKey(name);
  const parts = key.split('.');
  if (parts.length < 2 || parts.includes('')) return undefined;
  const hasNoSchema = key.startsWith('#') || name.trimStart().startsWith('@');
  return parts.length === 2 && !hasNoSchema ? `dbo.${key}` : key;
}

function readRoot(text: string, settings: Settings): Node | undefined {
  const errors: ParseError[] = [];
  const isTooDeep = text.replace(/[^{[]/g, '').length > MAX_BRACKETS;
  const root = isTooDeep ? undefined : parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (error) {
    const cause = printParseErrorCode(error.error).replace(/\B[A-Z]/g, ' $&');
    // An unclosed comment is said to end past the text.
    const place = { offset: error.offset, length: Math.min(error.length, text.length - error.offset) };
    report(settings, place, `${SETTINGS_FILE} is not valid JSON: ${cause.toLowerCase()}.`, 'error');
  } else if (isTooDeep || (root && root.type !== 'object')) {
    report(settings, { offset: 0, length: 1 }, `${SETTINGS_FILE} must be one object of settings.`, 'error');
  }
  return root;
}

function readVersion(value: Node, settings: Settings): void {
  const written = String(value.value);
  settings.serverVersion = VERSIONS.find((year) => String(year) === written);
  if (settings.serverVersion || /^(?:azure|latest)$/i.test(written)) return;
  report(settings, value, `serverVersion must be ${VERSIONS.join(', ')}, "azure" or "latest".`);
}

function readRules(value: Node, settings: Settings): void {
  if (value.type !== 'object') report(settings, value, 'rules must look like { "slow-filter": "off" }.');
  const names = RULES.map(({ name }) => name);
  for (const [rule, level] of propertiesOf(value)) {
    const severity = SEVERITIES.find((each) => each === level.value);
    if (!names.includes(String(rule.value))) report(settings, rule, describeUnknown('rule', rule, names));
    else if (!severity) report(settings, level, 'A severity must be "error", "warning", "hint" or "off".');
    else settings.severities.set(String(rule.value), severity);
  }
}

function readExclude(value: Node, settings: Settings): void {
  if (value.type !== 'array') report(settings, value, 'exclude must look like ["legacy/**"].');
  for (const glob of value.type === 'array' ? (value.children ?? []) : []) {
    if (glob.type === 'string' && glob.value !== '') settings.exclude.push(String(glob.value));
    else report(settings, glob, 'An entry of exclude must be a pattern, such as "legacy/**".');
  }
}

function readDocuments(value: Node, settings: Settings): void {
  if (value.type !== 'object')
    report(settings, value, 'documents must look like { "dbo.Orders.Data": "./order.json" }.');
  for (const [holder, path] of propertiesOf(value)) {
    const key = documentKey(String(holder.value));
    if (key === undefined) {
      report(settings, holder, 'Name a column as "dbo.Orders.Data", or a parameter as "dbo.SaveOrder.@order".');
    } else if (path.type === 'string') {
      settings.documents.set(key, { ...spanOfNode(path), path: String(path.value) });
    } else {
      report(settings, path, 'This must be the path of a sample or a JSON Schema.');
    }
  }
}

function report({ findings }: Settings, place: Place, message: string, severity?: Severity): void {
  findings.push(settingFinding(spanOfNode(place), message, severity));
}

function spanOfNode({ offset, length }: Place): Span {
  return { start: offset, end: offset + length };
}

function describeUnknown(noun: string, key: Node, known: Iterable<string>): string {
  const name = String(key.value);
  const [near] = nearMisses(name, known);
  return `There is no ${noun} ${excerpt(name)}${near ? `; there is ${near.spelling}` : ''}.`;
}
