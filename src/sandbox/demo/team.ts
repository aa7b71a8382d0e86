import { SimulatedUser } from '../local-slack/person.js';
import { type LocalSlack, SANDBOX_TOKENS } from '../local-slack/server.js';
import type { Language } from './protocol.js';

export const OPS = 'C0OPS';
const BILLS = 'C0BILLS';
const FINANCE = 'S0FINANCE';

export const SECOND_APPROVAL_ABOVE = 300_000;
export const APPROVERS = ['U0LEAD', 'U0FINANCE'];

export const TEAM = [
  { id: 'U0LEAD', name: 'ops-lead', role: { en: 'approver', ko: '승인자' } },
  { id: 'U0FINANCE', name: 'finance', role: { en: 'approver', ko: '승인자' } },
  { id: 'U0SUPPORT', name: 'support', role: { en: 'viewer', ko: '조회 권한' } },
  { id: 'U0AGENT', name: 'agent', role: { en: 'proposer', ko: '제안 권한' } },
  { id: 'U0INTERN', name: 'intern', role: { en: 'no rights', ko: '권한 없음' } },
  { id: 'U0GUEST', name: 'partner', role: { en: 'Slack Connect guest', ko: '외부 게스트' }, teamId: 'T0PARTNER' },
];

const PRESETS = {
  en: 'The minimum term has not been met|There is an unpaid bill|The product has not been returned',
  ko: '최소 이용 기간을 채우지 않았습니다|미납 요금이 있습니다|제품이 아직 반납되지 않았습니다',
};

export function addDemoTeam(slack: LocalSlack, language: Language): Map<string, SimulatedUser> {
  const { channels, groups } = slack.workspace;
  channels.set(OPS, { id: OPS, name: 'subs-ops' }).set(BILLS, { id: BILLS, name: 'subs-bills' });
  groups.set(FINANCE, ['U0FINANCE']);
  const locale = language === 'ko' ? 'ko-KR' : 'en-US';
  return new Map(TEAM.map(({ id, name, teamId }) => [id, new SimulatedUser(slack, { id, name, teamId, locale })]));
}

/**
 * Demo settings that show every feature: a second approver above 300,000 won, channel routing, escalation and preset
 * rejection reasons.
 */
export const teamSettings = (slack: LocalSlack, language: Language) => ({
  SLACK_API_URL: slack.url,
  SLACK_BOT_TOKEN: SANDBOX_TOKENS.bot,
  SLACK_APP_TOKEN: SANDBOX_TOKENS.app,
  SLACK_CHANNEL_ID: OPS,
  CHANNEL_ROUTES: `bills:${BILLS}`,
  APPROVERS: `U0LEAD,${FINANCE}`,
  PROPOSERS: 'U0AGENT',
  VIEWERS: 'U0SUPPORT',
  ESCALATE_TO: 'U0FINANCE',
  SECOND_APPROVAL_ABOVE: `${SECOND_APPROVAL_ABOVE}`,
  REJECT_REASONS: PRESETS[language],
  WORK_DAYS: 'mon-sun',
  HOLIDAYS: 'off',
  PORT: '0',
});
