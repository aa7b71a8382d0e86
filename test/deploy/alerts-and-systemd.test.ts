import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

const UNIT = 'deploy/subsdesk.service';

function passes(tool, ...args) {
  const { error, status, stdout, stderr } = spawnSync(tool, args, { encoding: 'utf8' });
  if (error) throw error;
  expect(status, stdout + stderr).toBe(0);
  return stdout + stderr;
}

test('promtool accepts the alert rules, and each fires when it should', () => {
  passes('promtool', 'check', 'rules', '--lint-fatal', 'deploy/alerts.yml');
  passes('promtool', 'test', 'rules', 'deploy/alerts.test.yml');
});

test('systemd accepts the unit without a warning, and rates its exposure at 2.0 or less', () => {
  expect(passes('systemd-analyze', 'verify', '--recursive-errors=no', UNIT)).toBe('');
  passes('systemd-analyze', 'security', '--offline=true', '--threshold=20', UNIT);
});
