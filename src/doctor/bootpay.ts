import { Bootpay, type BootpayOptions } from '../bootpay/client.js';
import type { Listing } from '../bootpay/paging.js';
import { readQueue } from '../desk/decisions/cards/read-queue.js';
import { type Failure, failureOf, isAboutOneRecord, lacksRoute } from '../domain/failure.js';
import type { Request } from '../domain/request.js';
import type { Subscription } from '../domain/subscription.js';
import type { Locale } from '../i18n/words.js';
import type { Fetch } from '../runtime/network.js';
import { bootpayOptionsOf } from '../settings/config.js';
import type { Config } from '../settings/schema.js';
import { compareCodes, examineTypes, typePairsOf } from './codes.js';
import { withExample } from './examples.js';
import type { Abilities, ReadResult } from './features.js';
import { type Finding, fail, ok, warn, wrongValue } from './finding.js';
import { Survey } from './survey/survey.js';
import { safeCode } from './survey/vocabulary.js';
import { words } from './words.js';

const SAMPLE = { maxPages: 2 };

type Words = typeof words.en.bootpay;
type What = keyof Words['what'];

const SETTING_AT_FAULT: Partial<Record<Failure['kind'], keyof Config>> = {
  keys: 'BOOTPAY_SECRET_KEY',
  not_found: 'BOOTPAY_DIALECT',
  no_project: 'BOOTPAY_PROJECT_ID',
};

export function unreadFinding(t: Words, what: What, { kind, httpStatus, code, message }: Failure): Finding {
  const fix = kind === 'unreachable' ? t.checkNetwork : kind === 'not_found' ? t.checkRoute : t.failure[kind];
  const textWith = (shown?: string) => {
    const cause = [httpStatus && `HTTP ${httpStatus}`, shown].filter(Boolean).join(' ');
    return `${t.unread(t.what[what])}${cause && ` (${cause})`}`;
  };
  const finding = (kind === 'keys' ? wrongValue : fail)(textWith(code && safeCode(code)), fix, message);
  return withExample(SETTING_AT_FAULT[kind], { ...finding, inFull: textWith(code) });
}

export const failureWith = (options: BootpayOptions): Promise<Failure | undefined> =>
  new Bootpay(options).subscriptions({}, { maxPages: 1 }).then(() => undefined, failureOf);

export const keysAreSwapped = async (options: BootpayOptions) =>
  !(await failureWith({ ...options, clientKey: options.secretKey, secretKey: options.clientKey }));

export interface BootpayExamination {
  findings: Finding[];
  abilities: Abilities;
  client: Bootpay;
  queue?: Request[];
  /** Set when cards can only presume a request's kind: the value of BOOTPAY_REQUEST_TYPES that they presume. */
  presumedTypes?: string;
}

/** The client that doctor's Bootpay checks read through, and the results that the checks have recorded so far. */
interface Checks {
  t: Words;
  client: Bootpay;
  findings: Finding[];
  abilities: Abilities;
}

/** The first pages of the two main lists. Each is undefined if its read failed. */
interface MainLists {
  requests?: Listing<Request>;
  subscriptions?: Listing<Subscription>;
}

const INITIAL_ABILITIES: Abilities = {
  requests: 'failing',
  subscriptions: 'failing',
  request: 'untried',
  subscription: 'untried',
  customer: 'untried',
  bills: 'failing',
  customers: 'failing',
  quote: 'failing',
};

/** Tries each kind of read that the desk needs, and checks that subsdesk understands Bootpay's replies. */
export async function examineBootpay(config: Config, fetch: Fetch, locale: Locale): Promise<BootpayExamination> {
  const { bootpay: t, codes } = words[locale];
  const survey = new Survey(config.BOOTPAY_REQUEST_TYPES);
  const options = { ...bootpayOptionsOf(config), fetch };
  const client = new Bootpay({ ...options, onRead: (path, body) => survey.note(path, body) });
  const checks: Checks = { t, client, findings: [], abilities: { ...INITIAL_ABILITIES } };
  const { findings, abilities } = checks;

  const detects = config.BOOTPAY_DIALECT === 'auto';
  const subscriptions = await attempt(checks, 'subscriptions', client.subscriptions({}, SAMPLE));
  const requests = await attempt(checks, 'requests', client.requests({}, SAMPLE), detects);
  if (!subscriptions && !requests) {
    const swapped = findings.some((finding) => finding.wrongValue) && (await keysAreSwapped(options));
    return { findings: swapped ? [wrongValue(t.swapped, t.swapBack)] : findings, abilities, client };
  }
  const lists = { requests, subscriptions };
  const connection = await checkConnection(checks, lists, detects);
  const bills = await attempt(checks, 'bills', client.bills({}, SAMPLE), true);
  await checkOtherReads(checks, lists);
  const queue = await checkQueue(checks, lists);

  findings.push(...compareCodes(survey, { ...lists, bills }, codes));
  const presumed = connection?.dialect === 'sdk' && !config.BOOTPAY_REQUEST_TYPES;
  if (requests) findings.push(...examineTypes(survey, requests.rows, presumed, codes));
  return { findings, abilities, client, queue, presumedTypes: presumed ? typePairsOf(survey) : undefined };
}

/**
 * Awaits one read and records the result. If the read is `optional` and this project lacks the route, the finding is
 * only a warning, because the rest of the desk still works.
 */
async function attempt<Value>(
  { t, findings, abilities }: Checks,
  what: keyof Abilities & What,
  reading: Promise<Value>,
  optional = false,
) {
  let result: ReadResult = 'works';
  const value = await reading.catch((error) => {
    const failure = failureOf(error);
    result = optional && abilities.subscriptions === 'works' && lacksRoute(failure) ? 'missing' : 'failing';
    const lack = t.notOffered(t.what[what], failure.code ? safeCode(failure.code) : `${failure.httpStatus}`);
    findings.push(
      result === 'missing'
        ? warn(lack, failure.kind === 'role' ? `${t.failure.role} ${t.askBootpay}` : t.askBootpay)
        : unreadFinding(t, what, failure),
    );
  });
  abilities[what] = result;
  return value ?? undefined;
}

/** Records the dialect in use. Returns the connection for reading requests, if the request list works. */
async function checkConnection(
  { t, client, findings, abilities }: Checks,
  { requests, subscriptions }: MainLists,
  detects: boolean,
) {
  abilities.dialect = await client.dialect();
  const connection = requests && (await client.connection());
  if (connection) findings.push(ok(t.accepted(connection.dialect, detects), connection.projectId));
  if (subscriptions && requests) findings.push(ok(t.userRole));
  return connection;
}

/** Tries the detail reads, the customer search and a termination quote, on records taken from the lists. */
async function checkOtherReads(checks: Checks, { requests, subscriptions }: MainLists): Promise<void> {
  const { client, abilities } = checks;
  const [request] = requests?.rows ?? [];
  const subscription = subscriptions?.rows.find(({ status }) => status === 'active');
  if (request) await attempt(checks, 'request', client.request(request.id));
  if (subscription) await attempt(checks, 'subscription', client.subscription(subscription.id));
  await attempt(checks, 'customers', client.customers('subsdesk', SAMPLE), true);
  if (subscription?.customer.id) await attempt(checks, 'customer', client.customer(subscription.customer.id), true);
  const quote = subscription && client.terminationQuote(subscription.id).catch(unlessAboutOneRecord);
  if (quote) await attempt(checks, 'quote', quote, true);
  else abilities.quote = 'untried';
}

/** Reads the pending requests and sign-ups as a poll would. Undefined if a list that worked earlier fails here. */
async function checkQueue({ t, client, findings, abilities }: Checks, { requests, subscriptions }: MainLists) {
  const queue = await readQueue(client);
  const failure = (requests && queue.failures.request) ?? (subscriptions && queue.failures.signup);
  if (failure) findings.push(unreadFinding(t, 'queue', failure));
  if (requests && queue.failures.request) abilities.requests = 'failing';
  if (subscriptions && queue.failures.signup) abilities.subscriptions = 'failing';
  return failure ? undefined : queue.rows;
}

function unlessAboutOneRecord(error: unknown): void {
  if (!isAboutOneRecord(failureOf(error))) throw error;
}
