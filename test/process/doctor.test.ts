import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cli, liveStage } from '../support/cli.js';

test.each(['docs', 'sdk'])(
  'a healthy %s set-up passes, counts the first cards, and writes nothing',
  async (dialect) => {
    const { env, shop, bootpay, slack } = await liveStage({ dialect });
    shop.ask('termination');
    shop.ask('buyout');
    shop.addPlan({ state: 'pending' });
    const { code, stdout, cwd } = await cli(['doctor'], env);
    expect(stdout).toContain(`in the ${dialect} dialect (detected)`);
    expect(stdout).toContain('Types of requests: 1 = termination, 2 = buyout');
    expect(stdout).toContain('The first start will post 3 cards');
    expect(code).toBe(0);
    expect([bootpay.writes, slack.workspace.messages, slack.link.sockets, readdirSync(cwd)]).toEqual([[], [], [], []]);
    expect(existsSync(env.DATABASE_URL.slice('file:'.length))).toBe(false);
  },
);

test('each fault is named with its fix, and the exit code tells', async () => {
  const { env, shop, slack } = await liveStage();
  slack.scopes.delete('files:write');
  slack.workspace.channels.get('C0OPS').sharedOutside = true;
  slack.workspace.channels.get('C0BILLS').botIsMember = false;
  shop.ask('signup').rawStatus = 7;
  const { code, stdout } = await cli(['doctor'], {
    ...env,
    APPROVERS: 'U0LEAD,U0NOBODY,S0GONE',
    CHANNEL_ROUTES: 'bills:C0BILLS',
    SECOND_APPROVAL_ABOVE: '1',
  });
  for (const finding of [
    /FAIL {2}Scopes are missing: files:write.*\n +Fix: .*reinstall/,
    /WARN {2}The ops channel is shared outside the company/,
    /FAIL {2}The bills channel does not have the bot in it.*\n +Fix: Type \/invite/,
    /FAIL {2}APPROVERS entry 2 does not resolve \(user_not_found\): U0NOBODY/,
    /FAIL {2}APPROVERS entry 3 does not resolve \(no_such_subteam\)/,
    /FAIL .*fewer than two approvers/,
    /WARN {2}Statuses of requests: 7 = NOT UNDERSTOOD/,
    /WARN {2}Types of requests: 9 = NOT UNDERSTOOD\n +Fix: .*BOOTPAY_REQUEST_TYPES/,
  ]) {
    expect(stdout).toMatch(finding);
  }
  expect(code).toBe(1);
});

test.each([
  [{ BOOTPAY_SECRET_KEY: 'wrong' }, /FAIL .*keys 401.*\n +Fix: .*BOOTPAY_SECRET_KEY/],
  [{ BOOTPAY_DIALECT: 'sdk' }, /FAIL .*not_found 404.*\n +Fix: .*BOOTPAY_DIALECT/],
  [{ SLACK_APP_TOKEN: 'xapp-wrong' }, /FAIL {2}Slack refused SLACK_APP_TOKEN/],
  [{ TIME_ZONE: 'Seoul' }, /FAIL {2}The setting TIME_ZONE/],
  [{ DATABASE_URL: 'file:/dev/null/desk.db' }, /FAIL .*database/],
])('%j fails', async (more, finding) => {
  const { code, stdout } = await cli(['doctor'], { ...(await liveStage()).env, ...more });
  expect([code, stdout]).toEqual([1, expect.stringMatching(finding)]);
});

test('--report has shapes, and no keys, ids or customer data', async () => {
  const { env, shop } = await liveStage({ dialect: 'sdk' });
  const request = shop.ask('termination', shop.addPlan({ userId: shop.addShopper({ name: '홍길동' }).id }), {
    reason: 'my reason',
  });
  shop.addInvoice(shop.plan(request.planId));
  shop.addPlan({ rawStatus: '홍길동 010-0000-0001' });
  const { stdout } = await cli(['doctor', '--report'], env);
  expect(stdout).toMatch(/reason: string[\s\S]*user_email: string/);
  expect(stdout).not.toMatch(/홍길동|my reason|example\.com|0001|sandbox[-_]|[0-9a-f]{24}|[CUS]0[A-Z]{3}|29900|127\.0/);
});
