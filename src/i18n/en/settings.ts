const BOOTPAY_KEYS = "Bootpay's console, under developer settings > API keys: the Commerce pair, not the payment pair";
const ESCAPES = 'write / as %2F, # as %23, ? as %3F, @ as %40 and % as %25';
const MEMBER_IDS = "a person's Slack profile > ⋮ > Copy member ID, or let `subsdesk init` pick people by name";

export const settings = {
  needFixing: 'These settings need fixing, in the environment or in .env (see docs/settings.md):',
  missing: (name: string) => `${name} is missing.`,
  missingBeside: (name: string, typo: string) => `${name} is missing, and ${typo} is not a setting.`,
  mustBe: (name: string, expected: string) => `${name} must be ${expected}.`,
  isNot: (name: string, value: string, expected: string) => `${name} is "${value}", but must be ${expected}.`,
  findIt: (where: string) => `Find it in ${where}.`,
  where: {
    SLACK_BOT_TOKEN: 'your Slack app > OAuth & Permissions > Bot User OAuth Token',
    SLACK_CHANNEL_ID: "the bottom of the channel's About tab in Slack",
    SLACK_APP_TOKEN: 'your Slack app > Basic Information > App-Level Tokens',
    SLACK_SIGNING_SECRET: 'your Slack app > Basic Information > Signing Secret',
    BOOTPAY_CLIENT_KEY: BOOTPAY_KEYS,
    BOOTPAY_SECRET_KEY: BOOTPAY_KEYS,
    APPROVERS: "a person's Slack profile > ⋮ > Copy member ID",
    PROPOSERS: MEMBER_IDS,
    VIEWERS: MEMBER_IDS,
    ESCALATE_TO: MEMBER_IDS,
  },
  noTransport:
    'SLACK_APP_TOKEN (Socket Mode) or SLACK_SIGNING_SECRET (HTTP) is missing. Find both in your Slack app > Basic Information.',
  garbled: (name: string) => `${name} has unreadable characters. Save .env as UTF-8.`,
  didYouMean: (typo: string, name: string) => `${typo} is not a setting. Did you mean ${name}?`,
  renameIt: 'Rename it, or remove it.',
  rotating: 'SLACK_BOT_TOKEN is a rotating token, which dies after 12 hours, and subsdesk does not renew it.',
  noRotation: 'Use a Slack app without token rotation, whose token starts with xoxb-.',
  unreadableFile: (file: string, cause: string) => `${file} cannot be read: ${cause}`,
  unwritableFile: (file: string, cause: string) => `${file} cannot be written, and is as it was: ${cause}`,
  unreadableLine: (line: number, file: string, name: string) =>
    `Line ${line} of ${file} is about ${name}, but cannot be read. Write it on one line of its own, as ${name}=value.`,
  secretFile: {
    bothForms: (name: string) => `${name} and ${name}_FILE are both set. Remove one of them.`,
    unreadable: (name: string, code: string) =>
      `${name}_FILE names a file that cannot be read (${code}). Check the path, and that this user may read it.`,
    notOneLine: (name: string) =>
      `${name}_FILE names a file that is empty or has several lines. It must hold the value alone.`,
  },
  expected: {
    key: 'the key alone, without spaces',
    botToken: 'a bot token, which starts with xoxb-',
    appToken: 'an app-level token, which starts with xapp-',
    projectId: 'a project id',
    database: {
      scheme: 'file:<path> or postgres://…',
      hostAndPort: 'an address with one host and a numeric port, such as postgres://user:password@host:5432/database',
      encodedPassword: `an address whose user and password are percent-encoded: ${ESCAPES}`,
      sslMode: 'an address whose sslmode is disable, allow, prefer, require, verify-ca or verify-full',
    },
    host: 'a host name or an address',
    webhookToken: 'letters, digits and . _ ~ - only',
    oneOf: (words: string) => `one of ${words}`,
    locale: 'en or ko',
    number: (min: number, max: number, whole: boolean) => `a ${whole ? 'whole ' : ''}number from ${min} to ${max}`,
    yesOrNo: 'true or false',
    won: 'a whole amount of won, such as 500000 or 50만',
    url: 'a URL that starts with http:// or https://, with any password in it percent-encoded',
    timeZone: 'a time zone name such as Asia/Seoul',
    channel: 'a channel id such as C0123456789, not its name',
    people: 'Slack user ids (U…, W…) or user-group ids (S…), separated by commas',
    requestTypes: 'pairs such as 1:termination,2:buyout,3:transfer,4:pause,5:resume',
    routes: (routes: string) => `pairs such as termination:C0123456789, for any of ${routes}`,
    presets: 'up to 10 reasons of at most 500 characters, separated by |',
    hoursOfDay: 'a range within one day, such as 09:00-18:00',
    weekdays: 'days such as mon-fri or mon,wed,sat',
    dates: 'dates such as 2027-01-01,2027-02-06..2027-02-09',
  },
};
