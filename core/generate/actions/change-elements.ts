// JSON_MODIFY reaches an element only by its index, and cannot remove one. These statements build the array anew.
import type { Analysis } from '../../analysis/analyse';
import type { Site } from '../../analysis/site';
import { pathPrefix } from '../../json/path';
import { excerpt } from '../../json/strings';
import type { Knowledge } from '../../shape/knowledge';
import { ANY_TEXT, fittingType } from '../document/fitting-type';
import { hasContainers, profileOfKnowledge, scalarKindsOf, type Profile } from '../document/profile';
import { indented } from '../layout';
import { comment, literal, pathThroughKeys } from '../spelling';
import { DocumentChange, jsonTextOf } from './document-change';
import type { Refactoring } from './refactoring';

/** The element itself, or one of its keys. */
interface Part {
  readonly path?: string;
  readonly profile?: Profile;
}

export function changeElements(analysis: Analysis, site: Site, document: Knowledge): Refactoring[] {
  const change = DocumentChange.at(analysis, site);
  const depth = change && arrayDepth(site, change, document);
  const hasStringAgg = (analysis.surroundings.serverVersion ?? Infinity) >= 2017;
  if (!change || depth === undefined || !hasStringAgg) return [];
  const path = pathPrefix(change.path, depth);
  const [matched, changed = matched] = partsOf(
    profileOfKnowledge(document.followAll([...change.path.steps.slice(0, depth), { kind: 'child' }])),
  );
  const [match, newValue] = [change.newVariable('@match'), change.newVariable('@newValue')];
  const compared = matched.path ? `JSON_VALUE(IIF(e.type = 5, e.value, NULL), ${literal(matched.path)})` : 'e.value';
  const nameOf = (part: Part): string => part.path ?? 'value';
  const rebuild = (
    verb: string,
    preamble: readonly string[],
    replacement: string,
    conditions: readonly string[] = [],
  ): Refactoring | undefined =>
    change.refactoring(`${verb} the matching elements of ${excerpt(path)}`, {
      preamble,
      newDocument: change.withContainer(path, "CONCAT(N'[', a.elements, N']')"),
      sources: [
        [
          '(',
          ...indented([
            `SELECT STRING_AGG(IIF(c.isMatch = 1, ${replacement}, c.element), N',') WITHIN GROUP (ORDER BY TRY_CAST(e.[key] AS int)) AS elements,`,
            '       MAX(c.isMatch) AS hasMatch',
            `FROM ${change.opened(path)} AS e`,
            'CROSS APPLY (',
            ...indented([
              `SELECT IIF(${compared} = ${match}, 1, 0) AS isMatch,`,
              `       ${jsonTextOf('e')} AS element`,
            ]),
            ') AS c',
          ]),
          ') AS a',
        ],
      ],
      where: [
        'WHERE a.hasMatch = 1',
        `  AND JSON_QUERY(${change.document}, ${literal(path)}) LIKE N'[[]%'`,
        ...conditions,
      ],
    });
  const declareMatch = `DECLARE ${match} nvarchar(4000) = NULL;`;
  const newType = newValueType(changed.profile);
  const newElement = changed.path
    ? `JSON_MODIFY(e.value, ${literal(changed.path)}, ${newValue})`
    : scalarJson(newValue, newType);
  return [
    rebuild(
      'Remove',
      [comment(`Remove the elements of ${path} whose ${nameOf(matched)} is ${match}. Set it here.`), declareMatch],
      'NULL',
    ),
    rebuild(
      'Update',
      [
        comment(
          `In the elements of ${path} whose ${nameOf(matched)} is ${match}, set ${nameOf(changed)} to ${newValue}. Set both here.`,
        ),
        declareMatch,
        `DECLARE ${newValue} ${newType} = NULL;`,
      ],
      newElement,
      // NULL would delete the key.
      [`  AND ${newValue} IS NOT NULL`],
    ),
  ].filter((refactoring) => refactoring !== undefined);
}

/** How many of the path's steps lead to an array: those before its last index, or all of them. */
function arrayDepth(site: Site, { path }: DocumentChange, document: Knowledge): number | undefined {
  const kinds = document.followAll(path.steps).shape?.kinds;
  const readsContainer = (site.kind === 'OPENJSON' || site.kind === 'JSON_QUERY') && site.pathExpression !== undefined;
  if (path.isAppend || (kinds ? kinds.includes('array') : readsContainer)) return path.steps.length;
  const index = path.steps.findLastIndex(({ kind }) => kind === 'index');
  return index < 0 ? undefined : index;
}

/** What to match on, and then what to change. They are first guesses, for the user to edit. */
function partsOf(elements: Profile): [Part, Part?] {
  const [first, second] = [...elements.members.values()]
    .filter(({ profile }) => !hasContainers(profile))
    .map(({ spelling, profile }) => ({ path: pathThroughKeys([spelling]), profile }));
  if (first) return [first, second];
  return scalarKindsOf(elements).length > 0 ? [{ profile: elements }] : [{ path: '$.id' }, { path: '$.name' }];
}

/** JSON_MODIFY takes no date or GUID, and quotes only text. */
function newValueType(profile: Profile | undefined): string {
  const type = profile && fittingType(profile);
  return type && /int$|^bit|^decimal/.test(type) ? type : type === 'float' ? 'decimal(38, 10)' : ANY_TEXT;
}

function scalarJson(variable: string, type: string): string {
  if (type === ANY_TEXT) return `N'"' + STRING_ESCAPE(${variable}, 'json') + N'"'`;
  return type === 'bit' ? `IIF(${variable} = 1, N'true', N'false')` : `CAST(${variable} AS nvarchar(41))`;
}
