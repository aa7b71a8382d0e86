import type { Locale } from '../i18n/words.js';
import type { Diagnosis } from './examine.js';
import type { Feature } from './features.js';
import { type Finding, sentenceOf } from './finding.js';
import { type Evidence, NEED_WRITE } from './survey/evidence.js';
import { words } from './words.js';

/** The width of a text in terminal columns. A Hangul syllable takes two. */
const widthOf = (text: string) => text.replace(/[가-힣]/g, '..').length;
const padded = (text: string, width: number) => text + ' '.repeat(Math.max(0, width - widthOf(text)));

function featureTable(features: Feature[], t: typeof words.en.features): string[] {
  const column = (words: Record<string, string>, word: string) =>
    padded(word, Math.max(...Object.values(words).map(widthOf)) + 2);
  const rows = features.map(({ name, state, why }) =>
    `  ${column(t.name, t.name[name])}${column(t.state, t.state[state])}${why ? t.why[why] : ''}`.trimEnd(),
  );
  return rows.length > 0 ? ['', t.title, ...rows] : [];
}

/** How much doctor prints. `short` has only failures and warnings, and `report` is `verbose` without names and ids. */
export type Verbosity = 'short' | 'verbose' | 'report';

export function printable(
  { findings, features, evidence }: Diagnosis,
  locale: Locale,
  verbosity: Verbosity = 'short',
): string {
  const t = words[locale];
  const at = (level: Finding['level']) => findings.filter((finding) => finding.level === level);
  const [failures, warnings] = [at('fail'), at('warn')];
  const lines = [...failures, ...warnings, ...(verbosity === 'short' ? [] : at('ok'))].flatMap((finding) => [
    `${padded(t.level[finding.level], 5)} ${verbosity === 'report' ? finding.text : sentenceOf(finding)}`,
    ...(finding.fix ? [`      ${t.fix}: ${finding.fix}`] : []),
    ...(finding.example ? [`      ${t.example}: ${finding.example}`] : []),
  ]);
  const summary = t.summary(failures.length, warnings.length);
  return [
    ...(verbosity === 'report' ? [`Node ${process.version} on ${process.platform} ${process.arch}`] : []),
    ...(lines.length > 0 ? [...lines, ''] : []),
    ...(verbosity === 'short' ? [`${summary} ${t.seeVerbose}`] : [summary, ...featureTable(features, t.features)]),
    ...(evidence ? evidenceLines(evidence, t.report) : []),
  ].join('\n');
}

const evidenceLines = (items: Evidence[], t: typeof words.en.report) => [
  '',
  t.title,
  ...items.flatMap(({ name, facts }) => [
    name,
    ...(facts.length > 0 ? facts : [t.noRecords]).map((fact) => `  ${fact}`),
  ]),
  '',
  t.needWrite(NEED_WRITE.join(', ')),
];
