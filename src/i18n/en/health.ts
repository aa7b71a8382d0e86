import type { Source } from '../../desk/health/sources.js';

const source: Record<Source, string> = {
  requests: 'Change requests',
  signups: 'Sign-ups',
  bills: 'Bills',
  customers: 'Customers',
  quote: 'Termination quotes',
  sync: 'The shop’s lists',
  posting: 'Posting to Slack',
  channel: 'The ops channel',
  socket: 'The connection to Slack',
  jobs: 'The desk’s background work',
};

const meanwhile: Partial<Record<Source, string>> = {
  requests: 'A termination, buy-out or transfer request may have no card here: look in Bootpay’s console.',
  signups: 'A new sign-up may have no card here: look in Bootpay’s console.',
  bills: 'A failed bill may not be announced here.',
  customers: 'Cards may show an id in place of a name, and a search by name may fail.',
  quote: 'Terminations may show unknown amounts.',
  sync: 'Lists and totals may be out of date, and say so.',
  socket: 'Cards still arrive, but buttons and /subs may not answer.',
  jobs: 'A card, a decision or an alert may be held up. It is tried again each minute.',
};

export const health = {
  source,
  meanwhile,
  unread: (sources: string) => `${sources} could not be read from Bootpay.`,
  incomplete: (sources: string) => `${sources}: the list is incomplete.`,
  socketDown: 'subsdesk has lost its connection to Slack.',
  jobsFailing: (jobs: string) => `Some of subsdesk’s own work keeps failing (${jobs}).`,
  since: (when: string) => `Since ${when}.`,
  missing: (answer: string) =>
    `Bootpay does not offer this to the project or its keys (${answer}). Nothing else depends on it. Run subsdesk doctor, or ask Bootpay.`,
  slackSays: (code: string) => `The cause: ${code}. Run subsdesk doctor.`,
  recovered: (sources: string, since: string) => `${sources}: working again, after trouble from ${since}.`,
  noCount: 'could not be read',
  movedFrom: 'Sent here because Slack would not take it in',
  redrawnAs: 'Sent again because Slack would not update the earlier message, which may be out of date',
};
