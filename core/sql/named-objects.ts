// The tables and routines that SQL names, found without parsing it. To find too many only costs time.
import { RESERVED_WORDS } from './keywords';
import { nameKey } from './names';
import { NAME_CHARACTER } from './skim';

/** Each by the last part of its name. Table variables and the catalog are left out. */
export interface NamedObjects {
  /** With the views, and whatever else stands where a table may. */
  readonly tables: string[];
  readonly definedRoutines: string[];
  readonly calledRoutines: string[];
  /** It changes what the names in later batches mean. */
  changesContext: boolean;
}

const PART = String.raw`(?:\[[^\]]{1,128}\]|"[^"]{1,128}"|${NAME_CHARACTER}+)`;
const NAME = new RegExp(String.raw`\s*(?:(${PART})\s*\.[\s.]*){0,3}(${PART})`, 'y');
/** An alias and hints may stand before the next name of a list. */
const TO_NEXT_NAME = new RegExp(String.raw`(?:\s*as\b)?(?:\s*${PART})?(?:\s*with\b)?\s*(?:\([^()]*\)\s*)?,`, 'iy');
const BEFORE_TABLE = [
  String.raw`(?:insert|update|merge|delete)\b(?:\s*top\s*\([^()]*\))?|(?:into|from|join|apply|using)\b`,
  String.raw`(?:table|view)\b(?:\s+if\s+exists\b)?|(?:index|trigger)\b\s*(?:${PART}\s*\.\s*)?${PART}\s*\bon\b`,
].join('|');
const BEFORE_CALL = String.raw`\bexec(?:ute)?\b(?:\s*@\w+\s*=)?|\.(?=\s*${PART}\s*\()`;
const CONTEXT = String.raw`use\b(?!\s+(?:hint|plan)\b)|quoted_identifier\b`;
const LEAD = new RegExp(
  String.raw`\b(?:(${BEFORE_TABLE})|(proc\b|procedure\b|function\b)|(${CONTEXT}))|${BEFORE_CALL}`,
  'gi',
);
const STRING_OR_COMMENT = /(\[[^\]]*\]?|"[^"]*"?)|'[^']*'|--[^\r\n]*|\/\*[^]*?(?:\*\/|$)/g;
const MAX_LISTED = 64;

export function objectsNamedIn(sql: string): NamedObjects {
  const named: NamedObjects = { tables: [], definedRoutines: [], calledRoutines: [], changesContext: false };
  const code = sql.replace(STRING_OR_COMMENT, '$1 ');
  LEAD.lastIndex = 0;
  for (let lead = LEAD.exec(code); lead; lead = LEAD.exec(code)) {
    const { 1: table, 2: routine, 3: context } = lead;
    if (context) named.changesContext = true;
    else addNames(code, LEAD.lastIndex, table ? named.tables : routine ? named.definedRoutines : named.calledRoutines);
  }
  return named;
}

function addNames(code: string, start: number, names: string[]): void {
  NAME.lastIndex = start;
  for (let count = 0; count < MAX_LISTED; count++) {
    const { 1: schema, 2: name } = NAME.exec(code) ?? [];
    if (name === undefined || (RESERVED_WORDS.has(name.toUpperCase()) && !schema)) return;
    const isQuoted = name[0] === '[' || name[0] === '"';
    if (name[0] !== '@' && schema !== 'sys') names.push(nameKey(isQuoted ? name.slice(1, -1) : name));
    TO_NEXT_NAME.lastIndex = NAME.lastIndex;
    if (!TO_NEXT_NAME.test(code)) return;
    NAME.lastIndex = TO_NEXT_NAME.lastIndex;
  }
}
