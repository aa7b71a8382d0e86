import type { TerminalWords } from '../i18n/terminal.js';
import type { Examination } from './examine.js';
import type { Feature } from './features.js';
import { type Finding, sentenceOf } from './finding.js';

/** Hangul takes two columns. */
const widthOf = (text: string) => text.replace(/[가-힣]/g, '..').length;
const padded = (text: string, width: number) => text + ' '.repeat(Math.max(0, width - widthOf(text)));

function featureTable(features: Feature[], t: TerminalWords['doctor']['features']): string[] {
  const column = (words: Record<string, string>, word: string) =>
    padded(word, Math.max(...Object.values(words).map(widthOf)) + 2);
  const rows = features.map(({ name, state, why }) =>
    `  ${column(t.name, t.name[name])}${column(t.state, t.state[state])}${why ? t.why[why] : ''}`.trimEnd(),
  );
  return rows.length > 0 ? ['', t.title, ...rows] : [];
}

export function printable({ findings, features }: Examination, { doctor: t }: TerminalWords, report = false): string {
  const lines = findings.flatMap((finding) => [
    `${padded(t.level[finding.level], 5)} ${report ? finding.text : sentenceOf(finding)}`,
    ...(finding.fix ? [`      ${t.fix}: ${finding.fix}`] : []),
    ...(finding.shape && report ? [`      ${finding.shape}`] : []),
  ]);
  const count = (level: Finding['level']) => findings.filter((finding) => finding.level === level).length;
  return [
    ...(report ? [`Node ${process.version} on ${process.platform} ${process.arch}`] : []),
    ...lines,
    '',
    t.summary(count('fail'), count('warn')),
    ...featureTable(features, t.features),
  ].join('\n');
}
