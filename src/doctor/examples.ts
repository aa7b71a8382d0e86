import { HOLIDAYS_KNOWN_UNTIL } from '../settings/holidays.js';
import type { Config } from '../settings/schema.js';
import type { Finding } from './finding.js';

const PEOPLE = 'U0123456789,U0987654321';
const UNLISTED_YEAR = Number(HOLIDAYS_KNOWN_UNTIL.slice(0, 4)) + 1;

/** An example value for each setting. Secrets get a placeholder, so that nobody ends up using a published secret. */
export const EXAMPLES: Record<keyof Config, string> = {
  SLACK_BOT_TOKEN: 'xoxb-…',
  SLACK_CHANNEL_ID: 'C0123456789',
  SLACK_APP_TOKEN: 'xapp-…',
  SLACK_SIGNING_SECRET: '<Signing Secret>',
  BOOTPAY_CLIENT_KEY: '<Commerce Client Key>',
  BOOTPAY_SECRET_KEY: '<Commerce Secret Key>',
  APPROVERS: PEOPLE,
  PROPOSERS: PEOPLE,
  VIEWERS: PEOPLE,
  BOOTPAY_DIALECT: 'auto',
  BOOTPAY_PROJECT_ID: '0123456789abcdef01234567',
  BOOTPAY_REQUEST_TYPES: '1:termination,2:buyout,3:transfer',
  BOOTPAY_API_URL: 'https://api.bootapi.com/v1',
  BOOTPAY_TIMEOUT_SECONDS: '10',
  SLACK_API_URL: 'https://slack.com/api/',
  DATABASE_URL: 'file:./data/subsdesk.db',
  HOST: '127.0.0.1',
  PORT: '3000',
  POLL_SECONDS: '10',
  BILL_POLL_SECONDS: '300',
  SYNC_CALLS_PER_SECOND: '3',
  LOCALE: 'ko',
  TIME_ZONE: 'Asia/Seoul',
  SECOND_APPROVAL_ABOVE: '300000',
  PROPOSAL_EXPIRES_HOURS: '24',
  REMIND_AFTER_HOURS: '4',
  ESCALATE_AFTER_HOURS: '9',
  ESCALATE_TO: PEOPLE,
  WORK_HOURS: '09:00-18:00',
  WORK_DAYS: 'mon-fri',
  DAYS_OFF: `${UNLISTED_YEAR}-01-01,${UNLISTED_YEAR}-03-01`,
  HOLIDAYS: 'auto',
  DECIDE_WITHIN_DAYS: '3',
  ACTIONS_OFF: 'terminate,price',
  BILL_ALERTS: 'true',
  DIGEST: 'true',
  CHANNEL_ROUTES: 'bills:C0123456789',
  REJECT_REASONS: '최소 이용 기간을 채우지 않았습니다|미납 요금이 있습니다',
  ERASE_AFTER_DAYS: '90',
  STORE_CONTACTS: 'true',
  ACCESS_LOG_DAYS: '730',
  WEBHOOK_TOKEN: '<openssl rand -hex 24>',
  DRY_RUN: 'true',
  LOG_LEVEL: 'info',
  HTTPS_PROXY: 'http://proxy.example.com:3128',
  NO_PROXY: 'localhost',
};

export function withExample(setting: string | undefined, finding: Finding): Finding {
  const pair = Object.entries(EXAMPLES).find(([name]) => name === setting);
  return { ...finding, example: pair?.join('=') };
}

/**
 * Adds an example only if the setting's value is at fault. During an outage, an example would wrongly blame the
 * setting.
 */
export const exampleIfWrong = (setting: string, finding: Finding) =>
  finding.wrongValue ? withExample(setting, finding) : finding;
