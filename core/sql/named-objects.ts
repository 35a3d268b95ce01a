// The tables and routines that SQL names, found without parsing it. To find too many only costs time.
import { RESERVED_WORDS } from './keywords';
import { nameKey } from './names';
import { NAME_CHARACTER } from './skim';

/** Each by the last part of its name. Table variables and the catalog are left out. */
export interface NamedObjects {
  /** Tables and views that it defines, changes or fills. */
  readonly written: string[];
  /** Tables that it reads, and the routine whose parameters it takes. */
  readonly read: string[];
  readonly called: string[];
  /** It does more with what it reads than pass it on, so that the reading itself may matter. */
  actsOnRead: boolean;
  /** It changes what the names in later batches mean. */
  changesContext: boolean;
}

const PART = String.raw`(?:\[[^\]]{1,128}\]|"[^"]{1,128}"|${NAME_CHARACTER}+)`;
const NAME = new RegExp(String.raw`\s*(?:(${PART})\s*\.[\s.]*){0,3}(${PART})`, 'y');
/** An alias and hints may stand before the next name of a list. */
const TO_NEXT_NAME = new RegExp(String.raw`(?:\s*${PART}(?!${NAME_CHARACTER})){0,3}\s*(?:\([^()]*\)\s*)?,`, 'y');
const LEADS = {
  written: String.raw`(?:insert|update|merge)\b(?:\s*top\s*\([^()]*\))?|into\b|(?:table|view)\b(?:\s+if\s+exists\b)?|index\b\s*${PART}\s*on\b`,
  read: String.raw`(?:from|join|using|delete|proc|procedure|function)\b|trigger\b[^;]{1,300}?\bon\b`,
  called: String.raw`exec(?:ute)?\b(?:\s*@\w+\s*=)?`,
};
const LEAD = new RegExp(
  String.raw`\b(?:(${LEADS.written})|(${LEADS.read})|(${LEADS.called})|(like\b)|(use\b(?!\s+(?:hint|plan)\b)|quoted_identifier\b))|\.(?=\s*${PART}\s*\()`,
  'gi',
);
const STRING_OR_COMMENT = /(\[[^\]]*\]?|"[^"]*"?)|'[^']*'|--[^\r\n]*|\/\*[^]*?(?:\*\/|$)/g;
const MAX_LISTED = 64;

export function objectsNamedIn(sql: string): NamedObjects {
  const named: NamedObjects = { written: [], read: [], called: [], actsOnRead: false, changesContext: false };
  const code = sql.replace(STRING_OR_COMMENT, '$1 ');
  LEAD.lastIndex = 0;
  for (let lead = LEAD.exec(code); lead; lead = LEAD.exec(code)) {
    const { 1: writes, 2: reads, 4: like, 5: context } = lead;
    if (context) named.changesContext = true;
    else if (!like) addNames(code, LEAD.lastIndex, writes ? named.written : reads ? named.read : named.called);
    named.actsOnRead ||= like !== undefined || (writes !== undefined && /^update/i.test(writes));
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
