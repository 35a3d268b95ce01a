// The columns of `OPENJSON … WITH`, each with a type that fits its values.
import type { Analysis } from '../analysis/analyse';
import { stepsOf } from '../analysis/evaluate';
import type { Site } from '../analysis/site';
import { ANY_TEXT, withTypeOfShape } from '../generate/document/fitting-type';
import { literal, LONGEST_NAME, pathThroughKeys, sqlName, underscored } from '../generate/spelling';
import { matchAt, meets, type Span } from '../json/span';
import { escapeJsonMinimally, keyIdentity, printable, unescapeJson } from '../json/strings';
import { tokenize } from '../sql/lexer';
import { nameKey } from '../sql/names';
import type { OpenJson } from '../sql/syntax';
import type { Completion } from './completion-item';
import { offersAt, type KeyOffer, type Offer } from './offers';

type OpenJsonSite = Site & { readonly kind: 'OPENJSON' };

/** The name that is being typed. */
interface NameInHand extends Span {
  readonly isBracketed: boolean;
  /** A type follows it already. */
  readonly hasType: boolean;
}

/** Far more than the widest clause takes. */
const MAX_CLAUSE_LENGTH = 100_000;
const WORD = /[\p{L}\p{N}_]{0,1000}/uy;
const TYPED_NAME = /(?:\[[^[\]',()\r\n]*|[\p{L}\p{N}_]*)$/u;
const BRACKETED_REST = /[^[\]',()\r\n]*\]/y;
const RENAMED_SUFFIX = '_value';

/** Nothing unless the cursor is where a column's name belongs. */
export function completeColumn(analysis: Analysis, offset: number): Completion[] | undefined {
  const site = lastOpenJsonBefore(analysis, offset);
  const inHand = site && nameInHand(analysis.script.text, site.source, offset);
  if (!site || !inHand) return undefined;
  if (!stepsOf(site.path)) return [];

  const { keys, names } = otherColumns(analysis, site.source, inHand);
  const column = { kind: 'WITH column', document: site.document, rowPath: site.path?.parsed } as const;
  return offersAt(analysis, column, [], offset)
    .keys.filter(({ spelling }) => !keys.has(keyIdentity(spelling)))
    .flatMap((offer) => columnFor(offer, inHand, names) ?? []);
}

function lastOpenJsonBefore({ sites }: Analysis, offset: number): OpenJsonSite | undefined {
  let last: OpenJsonSite | undefined;
  for (const site of sites) {
    if (site.kind === 'OPENJSON' && site.source.argumentsEnd < offset && site.start > (last?.start ?? -1)) last = site;
  }
  return last;
}

/** The keys that the clause's other columns read whole, and their names. */
function otherColumns({ sites }: Analysis, source: OpenJson, inHand: Span): { keys: Set<string>; names: Set<string> } {
  const [keys, names] = [new Set<string>(), new Set<string>()];
  for (const site of sites) {
    if (site.kind !== 'WITH column' || site.source !== source) continue;
    if (meets(site.head, inHand)) continue;
    const [step, second] = site.path?.parsed.steps ?? [];
    if (step?.kind === 'key' && !second) keys.add(keyIdentity(step.spelling));
    names.add(nameKey(site.column.name.text));
  }
  return { keys, names };
}

/** A column is named after its key. If the key cannot be its name, it gets a path too. */
function columnFor(offer: KeyOffer, inHand: NameInHand, takenNames: ReadonlySet<string>): Completion | undefined {
  const { start, end, isBracketed, hasType } = inHand;
  const key = unescapeJson(offer.spelling);
  const needsPath = !canBeName(offer.spelling) || takenNames.has(nameKey(key));
  if (hasType && needsPath) return undefined;
  const stem = underscored(key).slice(0, LONGEST_NAME - RENAMED_SUFFIX.length);
  const name = sqlName(needsPath ? stem + RENAMED_SUFFIX : key);
  const { type, isAsJson } = typeFor(offer);
  const path = needsPath ? ` ${literal(pathThroughKeys([offer.spelling]))}` : '';
  const asJson = isAsJson ? ' AS JSON' : '';
  return {
    label: printable(key) || '""',
    kind: 'column',
    detail: type + asJson,
    example: offer.shape?.example && printable(offer.shape.example),
    documentation: offer.shape?.declared?.description,
    filterText: isBracketed ? `[${key}` : key,
    edit: { start, end, text: hasType ? name : `${name} ${type}${path}${asJson}` },
  };
}

function canBeName(spelling: string): boolean {
  const key = unescapeJson(spelling);
  return key.length <= LONGEST_NAME && /^[^\p{Cc}]*\S$/u.test(key) && escapeJsonMinimally(key) === spelling;
}

function typeFor({ shape, readAs }: Offer): { readonly type: string; readonly isAsJson: boolean } {
  return shape ? withTypeOfShape(shape) : { type: ANY_TEXT, isAsJson: readAs === 'container' };
}

function nameInHand(text: string, source: OpenJson, offset: number): NameInHand | undefined {
  const start = startOfName(text, source, offset);
  if (start === undefined) return undefined;
  const isBracketed = text[start] === '[';
  const rest = (isBracketed && matchAt(BRACKETED_REST, text, offset)) || matchAt(WORD, text, offset);
  const end = offset + rest.length;
  return { start, end, isBracketed, hasType: start < end && matchAt(/[ \t]+[\p{L}[]/uy, text, end) !== '' };
}

/** A half-typed clause has no sound tree, so its tokens are read again. */
function startOfName(text: string, { argumentsEnd }: OpenJson, offset: number): number | undefined {
  if (offset - argumentsEnd > MAX_CLAUSE_LENGTH) return undefined;
  const before = text.slice(argumentsEnd, offset);
  const typed = TYPED_NAME.exec(before.slice(-LONGEST_NAME))?.[0] ?? '';
  // A stand-in for the name, which is no token of its own in a string or a comment.
  const start = before.length - typed.length;
  const tokens = tokenize(`${before.slice(0, start)} x`).tokens.slice(0, -1);
  const name = tokens.pop();
  if (name?.start !== start + 1 || tokens[0]?.key !== 'WITH' || tokens[1]?.key !== '(') return undefined;
  let depth = 0;
  for (const { key } of tokens.slice(1)) {
    depth += key === '(' ? 1 : key === ')' ? -1 : 0;
    if (depth === 0) return undefined;
  }
  return depth === 1 && ['(', ','].includes(tokens.at(-1)?.key ?? '') ? argumentsEnd + start : undefined;
}
