export interface Finding {
  level: 'ok' | 'warn' | 'fail';
  /** Holds no key, id, name or customer data: it goes into `--report`. */
  text: string;
  /** Names, ids and others' error messages, which `--report` leaves out. */
  particulars?: string;
  fix?: string;
  /** Field names and types, which only `--report` prints. */
  shape?: string;
}

export const ok = (text: string, particulars?: string): Finding => ({ level: 'ok', text, particulars });
export const warn = (text: string, fix: string, particulars?: string): Finding => ({
  level: 'warn',
  text,
  fix,
  particulars,
});
export const fail = (text: string, fix: string, particulars?: string): Finding => ({
  level: 'fail',
  text,
  fix,
  particulars,
});

export function formatFindings(findings: Finding[], report: boolean): string {
  const lines = findings.flatMap(({ level, text, particulars, fix, shape }) => [
    `${(level === 'ok' ? level : level.toUpperCase()).padEnd(5)} ${text}${particulars && !report ? `: ${particulars}` : ''}`,
    ...(fix ? [`      Fix: ${fix}`] : []),
    ...(shape && report ? [`      ${shape}`] : []),
  ]);
  const count = (level: Finding['level']) => findings.filter((finding) => finding.level === level).length;
  const platform = report ? [`Node ${process.version} on ${process.platform} ${process.arch}`] : [];
  return [
    ...platform,
    ...lines,
    '',
    `Failures: ${count('fail')}. Warnings: ${count('warn')}. Nothing was written.`,
  ].join('\n');
}
