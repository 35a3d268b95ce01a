import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indentedPieces } from '../../core/json/indent';
import { explainDamage, indexJson } from '../../core/json/json-index';
import { endOfDigits, endOfPlainRun } from '../../core/json/json-text';
import { extentOf } from '../../core/json/nodes';
import { Damage } from '../../core/json/scanner';
import { findStandardFault } from '../../core/json/validate';
import { indexOf, numbers, utf8 } from './support';

test('UTF-8 bytes have the faults of their text', () => {
  const piece = fc.constantFrom('', ...'{}[],:"\\ \n\t0-.eE+ut\'é東');
  fc.assert(
    fc.property(fc.json({ maxDepth: 3, stringUnit: 'grapheme' }), fc.nat(), piece, (json, place, inserted) => {
      const characters = [...json];
      characters.splice(place % (characters.length + 1), 1, inserted);
      const text = characters.join('');
      const bytes = utf8(text);
      const index = indexOf(bytes);
      const fault = findStandardFault(text);
      expect(index instanceof Damage ? explainDamage(bytes, index) : undefined).toEqual(fault && { ...fault, text });
    }),
    { seed: 1252, numRuns: 2000 },
  );
});

/** In a whole word, and in the bytes after the last. */
const PLACES = [40, 41, 42, 43, 44, 45, 46];

test('a long run of bytes stops at each byte that it should, in every position', () => {
  for (const filler of [0x20, 0x21, 0x23, 0x5d, 0xa2, 0xdc]) {
    for (let byte = 0; byte < 256; byte++) {
      const stops = byte < 0x20 || byte === 0x22 || byte === 0x5c;
      const ends = PLACES.map((at) => endOfPlainRun(utf8(Buffer.alloc(47, filler).fill(byte, at, at + 1)), 0));
      expect(ends).toEqual(stops ? PLACES : PLACES.map(() => 47));
    }
  }
});

test('a run of digits stops at every other byte, in every position', () => {
  for (const filler of '09') {
    for (let byte = 0; byte < 256; byte++) {
      const ends = PLACES.map((at) => endOfDigits(utf8(Buffer.alloc(47, filler).fill(byte, at, at + 1)), 0));
      expect(ends).toEqual(/\d/.test(String.fromCharCode(byte)) ? PLACES.map(() => 47) : PLACES);
    }
  }
});

test('what is noted of long members is what reading them gives, from any member on', () => {
  const kinds = ['7', `"${'x'.repeat(46)}"`, '1'.repeat(60), '[1,2]', numbers(30), `{"a":${numbers(120)},"b":[]}`];
  const mixed = (count) => `[${Array.from({ length: count }, (_, index) => kinds[(index * index) % 11] ?? kinds[2])}]`;
  const text = `[${mixed(150)},${mixed(2000)},${mixed(1500).slice(1, -1)},{"in":${mixed(2000)}}]`;
  const index = indexOf(text);
  for (const opener of [0, mixed(150).length + 2, text.indexOf('"in":') + 5]) {
    const { count } = extentOf(text, opener);
    for (const first of [0, 1, 100, 399, 1500]) {
      const [noted, read] = [[], []];
      for (const members = index.members(opener, first); members.next();) {
        noted.push({ end: members.end, count: members.count });
        read.push(extentOf(text, members.start));
      }
      expect([noted.length, noted]).toEqual([count - first, read]);
    }
  }
});

test('a large text is read in steps, and any member of it is reached by number', () => {
  const text = `{"small":${numbers(250)},"large":${numbers(200_000, ', ')},"next":${numbers(30_000)}}`;
  expect([...indexJson(text)].length).toBeGreaterThan(3);
  const index = indexOf(text);
  for (const outer = index.members(0); outer.next();) {
    for (const number of [0, 99, 100, 201, outer.count - 1]) {
      const members = index.members(outer.start, number);
      members.next();
      expect(text.slice(members.start, members.end)).toBe(String(number));
    }
  }
});

const indented = (text) => [...indentedPieces(text)].join('');

test('indenting changes only blanks', () => {
  expect(indented(' {"a" : 1.10,"a":[ ],"b":["\\/ ,",-0E+0]}')).toBe(
    '{\n  "a": 1.10,\n  "a": [],\n  "b": [\n    "\\/ ,",\n    -0E+0\n  ]\n}',
  );
  fc.assert(
    fc.property(fc.jsonValue(), fc.nat(4), (value, indent) => {
      expect(indented(JSON.stringify(value, null, indent))).toBe(JSON.stringify(value, null, 2));
    }),
    { seed: 2 },
  );
});
