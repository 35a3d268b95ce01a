import { endOfString } from './nodes';
import { SERVER_MAX_DEPTH, lastNonBlank, skipBlanks, type Damage } from './scanner';
import { characterSpan, matchAt, type Span } from './span';
import { counted, excerpt, nameCharacter } from './strings';

/** The characters at fault, and the cause as a phrase: "trailing comma before }". */
export interface Fault extends Span {
  readonly cause: string;
}

const WORD = /[\p{L}\p{N}_$@#.+-]{1,1000}/uy;
const VALUE_START = /["{[\d-]|true|false|null/y;

export function describeDamage(text: string, damage: Damage, maxDepth = SERVER_MAX_DEPTH): Fault {
  const { expected, offset } = damage;
  if (expected === 'shallower') return at(text, offset, `nested more than ${counted(maxDepth, 'level')} deep`);
  if (expected === 'string') return describeString(text, damage);
  if (expected === 'number') return describeNumber(text, damage);
  if (offset >= text.length) return describeEarlyEnd(text, damage);
  if (expected === 'container') return describeRoot(text, offset);
  const foreign = describeForeignSyntax(text, offset);
  if (foreign) return foreign;
  switch (expected) {
    case 'key':
      return describeStrayPunctuation(text, damage) ?? describeKey(text, offset);
    case 'value':
      return describeStrayPunctuation(text, damage) ?? describeValue(text, offset);
    case 'colon':
      return at(text, offset, `missing : after the key, before ${nameCharacter(text, offset)}`);
    case 'separator':
      return describeSeparator(text, damage);
    case 'end':
      return describeTail(text, offset);
  }
}

function describeEarlyEnd(text: string, { opener }: Damage): Fault {
  const last = lastNonBlank(text, text.length);
  if (opener === undefined || last < 0) return { start: 0, end: text.length, cause: 'the text is empty' };
  const container = text[opener] === '{' ? 'an object is closed with }' : 'an array is closed with ]';
  return at(text, last, `the text ends before ${container}`);
}

function describeRoot(text: string, offset: number): Fault {
  const start = matchAt(WORD, text, offset);
  const cause = `a document must start with { or [, not ${start ? excerpt(start) : nameCharacter(text, offset)}`;
  return start ? over(offset, start, cause) : at(text, offset, cause);
}

function describeForeignSyntax(text: string, offset: number): Fault | undefined {
  const character = text.charAt(offset);
  if (character === "'") return at(text, offset, 'single quote where JSON needs a double quote');
  if ('“”„‘’'.includes(character)) return at(text, offset, `curly quote ${character} where JSON needs a straight "`);
  if (matchAt(/\/[/*]|--/y, text, offset)) return over(offset, '//', 'comments are not allowed in JSON');
  if (text.startsWith('\\"', offset)) return at(text, offset, 'backslash before a quote outside a string');
  return undefined;
}

function describeStrayPunctuation(text: string, { offset, opener }: Damage): Fault | undefined {
  const character = text.charAt(offset);
  if (!',}]'.includes(character)) return undefined;
  const previous = lastNonBlank(text, offset);
  if (text[previous] === ':') return at(text, offset, `missing value between : and ${character}`);
  if (character === ',') return at(text, offset, 'comma with nothing before it');
  if (text[previous] === ',') return at(text, previous, `trailing comma before ${character}`);
  return opener === undefined ? undefined : wrongCloser(text, offset, opener);
}

function describeKey(text: string, offset: number): Fault {
  const key = matchAt(WORD, text, offset);
  if (!key) return at(text, offset, `expected a key in double quotes, not ${nameCharacter(text, offset)}`);
  if (!matchAt(/"|[^,}"]*:/y, text, offset + key.length))
    return over(offset, key, `${excerpt(key)} stands where a key should`);
  const lacks = text[offset + key.length] === '"' ? 'has no opening quote' : 'needs double quotes';
  return over(offset, key, `the key ${excerpt(key)} ${lacks}`);
}

function describeValue(text: string, offset: number): Fault {
  const word = matchAt(WORD, text, offset);
  if (!word) return at(text, offset, `expected a value, not ${nameCharacter(text, offset)}`);
  if (/^(true|false|null)$/i.test(word)) return over(offset, word, `${word} must be written ${word.toLowerCase()}`);
  if (/^\+\d/.test(word)) return at(text, offset, 'a number cannot start with +');
  if (/^\.\d/.test(word)) return at(text, offset, 'a number needs a digit before its decimal point');
  if (/^(NaN|Infinity|undefined|None)$/.test(word)) return over(offset, word, `JSON has no ${word}; use null`);
  return over(offset, word, `the text ${excerpt(word)} needs double quotes`);
}

function describeSeparator(text: string, { offset, opener = 0 }: Damage): Fault {
  const character = text.charAt(offset);
  if (character === '}' || character === ']') return wrongCloser(text, offset, opener);
  const word = matchAt(WORD, text, offset);
  const previous = lastNonBlank(text, offset);
  const isKey = text[opener] === '{' && matchAt(/[\w$]+"?\s*:/y, text, offset) !== '';
  if (word && text[previous] === '"' && (previous === offset - 1 || !(isKey || matchAt(VALUE_START, text, offset)))) {
    return at(text, previous, `this quote ends the string before ${excerpt(word)}; inside a string, write \\"`);
  }
  if (word && !/[\s\]}]/.test(text.charAt(offset - 1))) {
    return over(offset, word, `stray ${excerpt(word)} after a value; text needs double quotes`);
  }
  if (word || matchAt(VALUE_START, text, offset)) {
    const next = character === '"' ? text.slice(offset, endOfString(text, offset)) : word || character;
    return at(text, offset, `missing comma before ${excerpt(next)}`);
  }
  if (character === ':' && text[opener] === '[') return at(text, offset, 'a key inside an array; keys belong in { }');
  return at(text, offset, `expected a comma or ${closer(text, opener)}, not ${nameCharacter(text, offset)}`);
}

function describeTail(text: string, offset: number): Fault {
  const character = text.charAt(offset);
  if (character === '}' || character === ']') return at(text, offset, `extra ${character} with nothing to close`);
  if (matchAt(/[{[]/y, text, character === ',' ? skipBlanks(text, offset + 1) : offset)) {
    return at(text, offset, 'a second document follows the first; several belong in one array');
  }
  return at(text, offset, `${nameCharacter(text, offset)} after the end of the document`);
}

function describeString(text: string, { offset, character }: Damage): Fault {
  if (character >= text.length) return at(text, offset, 'this string has no closing quote');
  switch (text[character]) {
    case '\\': {
      const escape = matchAt(/\\(?:u[0-9a-fA-F]*|.)?/uy, text, character);
      if (escape.startsWith('\\u')) return over(character, escape, '\\u needs four hex digits; a backslash is \\\\');
      return over(character, escape, `${excerpt(escape)} is no JSON escape; a backslash is written \\\\`);
    }
    case '\r':
    case '\n':
      // A line break has no width, so the mark starts on the character before it.
      return { start: character - 1, end: character + 1, cause: 'line break inside a string; close it, or write \\n' };
    case '\t':
      return at(text, character, 'tab inside a string; write \\t');
    default:
      return at(text, character, `${nameCharacter(text, character)} inside a string must be escaped`);
  }
}

function describeNumber(text: string, { offset, character }: Damage): Fault {
  const number = excerpt(matchAt(WORD, text, offset));
  const problem = text[character] === '0' ? 'has a leading zero' : `needs a digit after ${text.charAt(character)}`;
  return at(text, character, `the number ${number} ${problem}`);
}

function wrongCloser(text: string, offset: number, opener: number): Fault {
  const container = text[opener] === '{' ? 'object' : 'array';
  return at(text, offset, `${text.charAt(offset)} where the open ${container} needs ${closer(text, opener)}`);
}

function closer(text: string, opener: number): string {
  return text[opener] === '{' ? '}' : ']';
}

function at(text: string, offset: number, cause: string): Fault {
  return { ...characterSpan(text, offset), cause };
}

function over(start: number, word: string, cause: string): Fault {
  return { start, end: start + word.length, cause };
}
