import { analyse, resolverFor, type Analysis } from '../analysis/analyse';
import type { Observed } from '../analysis/site';
import { trace } from '../analysis/trace';
import { applyEdits, type Edit } from '../json/span';
import { RULES } from './all-rules';
import type { Report, Subject, TracedSite } from './rule';
import { withoutIgnored } from './suppression';

export interface Finding extends Report {
  readonly rule: string;
}

/** One fix can uncover the next, as when a mended document shows that a key is in the wrong case. */
const MAX_FIX_ROUNDS = 8;

/** In the order of the text. A literal that several sites share is reported once. */
export function findingsOf(analysis: Analysis): Finding[] {
  const subject = subjectOf(analysis);
  const findings = new Map<string, Finding>();
  for (const { name, check } of RULES) {
    const severity = analysis.surroundings.severities?.get(name);
    if (severity === 'off') continue;
    for (const report of check(subject)) {
      const key = `${name} ${report.start}`;
      if (!findings.has(key)) findings.set(key, { rule: name, ...report, severity: severity ?? report.severity });
    }
  }
  return withoutIgnored([...findings.values()], analysis.script).sort((left, right) => left.start - right.start);
}

/** The text with every safe fix applied, and the findings that are left. */
export function applyFixes(analysis: Analysis): { text: string; count: number; findings: Finding[] } {
  let { text } = analysis.script;
  let findings = findingsOf(analysis);
  let count = 0;
  for (let round = 0; round < MAX_FIX_ROUNDS; round++) {
    const fixes = separateFixes(findings);
    if (fixes.length === 0) break;
    count += fixes.length;
    text = applyEdits(text, fixes.flat());
    findings = findingsOf(analyse(text, analysis.surroundings));
  }
  return { text, count, findings };
}

/** Safe fixes in the order of the text. One that reaches into another waits for the next round. */
function separateFixes(findings: readonly Finding[]): (readonly Edit[])[] {
  const safe = findings.flatMap(({ fixes }) => (fixes?.[0]?.isSafe ? [fixes[0].edits] : []));
  let end = -1;
  return safe
    .sort((left, right) => (left[0]?.start ?? 0) - (right[0]?.start ?? 0))
    .filter((edits) => {
      const isApart = (edits[0]?.start ?? 0) > end;
      if (isApart) end = edits.at(-1)?.end ?? end;
      return isApart;
    });
}

function subjectOf(analysis: Analysis): Subject {
  const sound = <T extends Observed>(all: readonly T[]): T[] => all.filter(({ isSound }) => isSound);
  const resolver = resolverFor(analysis);
  const sites = sound(analysis.sites);
  const traced: TracedSite[] = [];
  for (const site of sites) {
    const path = site.path?.quotedName ? undefined : site.path?.parsed;
    const way = path && trace(resolver, site);
    if (way) traced.push({ root: way.root, parent: way.parent, found: way.found, miss: way.miss, site, path });
  }
  const { script, surroundings, namingComments, facts } = analysis;
  return {
    script,
    surroundings,
    namingComments,
    facts,
    resolver,
    sites,
    producers: sound(analysis.producers),
    conversions: sound(analysis.conversions),
    comparisons: sound(analysis.comparisons),
    strayNames: sound(analysis.strayNames),
    traced,
  };
}
