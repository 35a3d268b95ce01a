// The tables and routines that SQL names, found without parsing it. To find too many only costs time.
import { RESERVED_WORDS } from './keywords';
import { nameKey, unquoted } from './names';
import { NAME_CHARACTER, bareCode } from './strides';

/** Each by the last part of its name. Table variables and the catalog are left out. */
export interface NamedObjects {
  /** With the views, and whatever else stands where a table may. */
  readonly tables: string[];
  readonly definedRoutines: string[];
  readonly calledRoutines: string[];
  /** It changes what the names in later batches mean. */
  changesContext: boolean;
}

const QUOTED = String.raw`\[(?:[^\]]|\]\]){1,128}\]|"(?:[^"]|""){1,128}"`;
const PART = String.raw`(?:${QUOTED}|(?:\$\([\w.-]+\)|\$\{[^}]{0,128}\}|${NAME_CHARACTER}){1,128})`;
const NAME = new RegExp(String.raw`\s*(?:(${PART})\s*\.[\s.]*){0,3}(${PART})`, 'y');
/** A keyword may follow a number without a blank. */
const WORD_START = String.raw`\b\d*`;

const TOP = String.raw`\s*top\s*\([^()]*(?:\([^()]*\)[^()]*){0,9}\)(?:\s*percent\b)?`;
const BEFORE_TABLE = [
  String.raw`(?:insert|update|merge|delete)\b(?:${TOP})?|into\b|(?:from|join|apply|using)\b[\s(]*`,
  String.raw`(?:table|view)\b(?:\s+if\s+exists\b)?|(?:index|trigger)\b\s*(?:${PART}\s*\.\s*)?${PART}\s*\bon\b`,
].join('|');
const BEFORE_CALL = String.raw`exec(?:ute)?\b(?:\s*@${NAME_CHARACTER}+\s*=)?`;
const CONTEXT = String.raw`use\b(?!\s+(?:hint|plan)\b)|quoted_identifier\b`;
const LEAD = new RegExp(
  String.raw`${WORD_START}(?:(${BEFORE_TABLE})|(proc\b|procedure\b|function\b)|(${CONTEXT})|${BEFORE_CALL})|\.(?=\s*${PART}\s*\()`,
  'gi',
);

const LIST_START = new RegExp(String.raw`${QUOTED}|${WORD_START}(from|drop)\b`, 'gi');
/** Reserved words that no list of tables can hold, unless in brackets. One that is missing only finds more names. */
const LIST_END = String.raw`;|(?<!${NAME_CHARACTER})(?:where|group|order|select|set|declare|insert|create|alter)(?!${NAME_CHARACTER})`;
const IN_LIST = new RegExp(String.raw`${LIST_START.source}|(${LIST_END})|[()]|,(?=([\s(]*))`, 'gi');

export function objectsNamedIn(sql: string): NamedObjects {
  const named: NamedObjects = { tables: [], definedRoutines: [], calledRoutines: [], changesContext: false };
  const code = bareCode(sql);
  LEAD.lastIndex = 0;
  for (let lead = LEAD.exec(code); lead; lead = LEAD.exec(code)) {
    const { 1: table, 2: routine, 3: context } = lead;
    if (context) named.changesContext = true;
    else addName(code, LEAD.lastIndex, table ? named.tables : routine ? named.definedRoutines : named.calledRoutines);
  }
  addListedTables(code, named.tables);
  return named;
}

/** Those that follow a comma of a `FROM` or a `DROP`. */
function addListedTables(code: string, tables: string[]): void {
  // For each list that has not ended, how many brackets lie around it.
  const lists: number[] = [];
  let depth = 0;
  for (let offset = 0; ;) {
    const pattern = lists.length > 0 ? IN_LIST : LIST_START;
    pattern.lastIndex = offset;
    const found = pattern.exec(code);
    if (!found) return;
    offset = pattern.lastIndex;
    const { 0: mark, 1: start, 2: end, 3: afterComma } = found;
    const isInList = lists[lists.length - 1] === depth;
    if (start && !isInList) lists.push(depth);
    else if (isInList && (end || mark === ')')) lists.pop();
    else if (isInList && afterComma !== undefined) addName(code, offset + afterComma.length, tables);
    if (mark === '(') depth++;
    else if (mark === ')') depth--;
  }
}

function addName(code: string, start: number, names: string[]): void {
  NAME.lastIndex = start;
  const { 1: schema, 2: name } = NAME.exec(code) ?? [];
  if (name === undefined || (RESERVED_WORDS.has(name.toUpperCase()) && !schema)) return;
  if (name[0] !== '@' && schema !== 'sys') names.push(nameKey(unquoted(name)));
}
