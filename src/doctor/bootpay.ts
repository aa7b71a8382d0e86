import { Bootpay } from '../bootpay/client.js';
import { type RecordKind, Survey } from '../bootpay/survey.js';
import { readQueue } from '../desk/queue/read-queue.js';
import { type Failure, failureOf, isAboutOneRecord, lacksRoute } from '../domain/failure.js';
import type { Request } from '../domain/request.js';
import { catalogues } from '../i18n/index.js';
import type { Fetch } from '../runtime/network.js';
import { bootpayOptionsOf } from '../settings/config.js';
import type { Config } from '../settings/schema.js';
import { type Finding, fail, ok, warn } from './finding.js';

const SAMPLE = { maxPages: 2 };
const REPORT_IT =
  'Send the output of `subsdesk doctor --report` with a bug report, saying what the console shows for them.';

function failed(what: string, { kind, httpStatus, code, message }: Failure): Finding {
  const fix =
    kind === 'unreachable' ? 'Check the network, HTTPS_PROXY and BOOTPAY_API_URL.' : catalogues.en.failure[kind];
  return fail(
    `${what} (${[kind, httpStatus, code].filter(Boolean).join(' ')})`,
    kind === 'not_found' ? 'Check BOOTPAY_API_URL and BOOTPAY_DIALECT.' : fix,
    message,
  );
}

export async function examineBootpay(
  config: Config,
  fetch: Fetch,
): Promise<{ findings: Finding[]; client: Bootpay; queue?: Request[] }> {
  const survey = new Survey(config.BOOTPAY_REQUEST_TYPES);
  const bootpay = new Bootpay({ ...bootpayOptionsOf(config), fetch, onRead: (path, body) => survey.note(path, body) });
  const findings: Finding[] = [];
  const attempt = <Value>(what: string, reading: Promise<Value>) =>
    reading.catch((error) => void findings.push(failed(`Bootpay: ${what} cannot be read`, failureOf(error))));

  const subscriptions = await attempt('the subscription list', bootpay.subscriptions({}, SAMPLE));
  /** A route that only this project lacks stops nothing else, so it is a warning. */
  const optional = <Value>(what: string, reading: Promise<Value>) =>
    attempt(
      what,
      reading.catch((error) => {
        const { code, httpStatus } = failureOf(error);
        if (!subscriptions || !lacksRoute(failureOf(error))) throw error;
        findings.push(
          warn(
            `Bootpay does not offer ${what} to this project or its keys (${code ?? httpStatus})`,
            'Ask Bootpay to turn it on. The rest of the desk works without it.',
          ),
        );
        return undefined;
      }),
    );
  const requests = await (config.BOOTPAY_DIALECT === 'auto' ? optional : attempt)(
    'the request list',
    bootpay.requests({}, SAMPLE),
  );
  if (!subscriptions && !requests) return { findings, client: bootpay };
  const connection = requests && (await bootpay.connection());
  const how = config.BOOTPAY_DIALECT === 'auto' ? 'detected' : 'as set';
  if (connection)
    findings.push(
      ok(
        `Bootpay accepts the keys for the request list, in the ${connection.dialect} dialect (${how})`,
        connection.projectId && `project ${connection.projectId}`,
      ),
    );
  if (subscriptions)
    findings.push(
      ok('Bootpay accepts the user role; the supervisor role for writes cannot be checked without writing'),
    );
  const bills = await optional('the bill list', bootpay.bills({}, SAMPLE));
  const [request] = requests?.rows ?? [];
  const contract = subscriptions?.rows.find(({ status }) => status === 'active');
  if (request) await attempt("a request's detail", bootpay.request(request.id));
  if (contract) await attempt("a subscription's detail", bootpay.subscription(contract.id));
  if (contract?.customer.id) await optional('customers', bootpay.customer(contract.customer.id));
  if (contract)
    await optional(
      'the termination quote',
      bootpay.terminationQuote(contract.id).catch((error) => {
        if (!isAboutOneRecord(failureOf(error))) throw error;
      }),
    );
  const queue = await readQueue(bootpay);
  const failure = (requests && queue.failures.request) ?? (subscriptions && queue.failures.signup);
  if (failure) findings.push(failed('Bootpay: the pending queue cannot be read in full', failure));

  for (const [kind, listing] of [
    ['requests', requests],
    ['subscriptions', subscriptions],
    ['bills', bills],
  ] as const) {
    if (listing) findings.push(...compare(survey, kind, listing.unreadable));
  }
  if (requests && connection?.dialect === 'sdk' && !config.BOOTPAY_REQUEST_TYPES) {
    const examples = new Map(requests.rows.map(({ rawKind, id }) => [rawKind, `type ${rawKind} is request ${id}`]));
    const fix = 'Look up one request of each type in the console, then set BOOTPAY_REQUEST_TYPES.';
    findings.push(
      warn("The sdk dialect's request type numbers are only presumed", fix, [...examples.values()].join('; ')),
    );
  }
  return { findings, client: bootpay, queue: failure ? undefined : queue.rows };
}

function compare(survey: Survey, kind: RecordKind, unreadable: number): Finding[] {
  const { rows, fields, statuses, types } = survey.of(kind);
  if (rows === 0) return [ok(`Bootpay has no ${kind} yet, so their codes and fields could not be compared`)];
  const names = (understood: boolean) =>
    fields
      .filter((field) => field.understood === understood)
      .map(({ name }) => name)
      .join(', ') || 'none';
  const codes = (label: string, seen: typeof statuses, fix: string) => {
    const text = `${label} of ${kind}: ${seen.map(({ code, meaning }) => `${code} = ${meaning ?? 'NOT UNDERSTOOD'}`).join(', ') || 'none seen'}`;
    return seen.length > 0 && seen.every(({ meaning }) => meaning) ? ok(text) : warn(text, fix);
  };
  return [
    {
      ...ok(`Fields of ${kind} understood: ${names(true)}; ignored: ${names(false)}`),
      shape: fields.map(({ name, types: seen }) => `${name}: ${seen.join('|')}`).join(', '),
    },
    codes('Statuses', statuses, REPORT_IT),
    ...(kind === 'requests'
      ? [codes('Types', types, 'See what each is in the console, then set BOOTPAY_REQUEST_TYPES.')]
      : []),
    ...(unreadable > 0 ? [fail(`${unreadable} of the ${kind} have no id that subsdesk can read`, REPORT_IT)] : []),
  ];
}
