import { Bootpay } from '../bootpay/client.js';
import { type RecordKind, Survey } from '../bootpay/survey.js';
import { readQueue } from '../desk/queue/sweep.js';
import { type Failure, failureOf } from '../domain/failure.js';
import type { Request } from '../domain/request.js';
import { catalogues } from '../i18n/index.js';
import type { Fetch } from '../runtime/network.js';
import { bootpayOptionsOf, type Config } from '../settings/config.js';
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
): Promise<{ findings: Finding[]; queue?: Request[] }> {
  const survey = new Survey(config.BOOTPAY_REQUEST_TYPES);
  const bootpay = new Bootpay({ ...bootpayOptionsOf(config), fetch, onRead: (path, body) => survey.note(path, body) });
  const findings: Finding[] = [];
  const attempt = <Value>(what: string, reading: Promise<Value>) =>
    reading.catch((error) => void findings.push(failed(`Bootpay: ${what} cannot be read`, failureOf(error))));

  const connection = await attempt('the request list', bootpay.connection());
  const requests = connection && (await attempt('the request list', bootpay.requests({}, SAMPLE)));
  if (!connection || !requests) return { findings };
  const how = config.BOOTPAY_DIALECT === 'auto' ? 'detected' : 'as set';
  findings.push(
    ok(
      `Bootpay accepts the keys for the request list, in the ${connection.dialect} dialect (${how})`,
      connection.projectId && `project ${connection.projectId}`,
    ),
  );

  const subscriptions = await attempt('the subscription list', bootpay.subscriptions({}, SAMPLE));
  if (subscriptions)
    findings.push(
      ok('Bootpay accepts the user role; the supervisor role for writes cannot be checked without writing'),
    );
  const bills = await attempt('the bill list', bootpay.bills({}, SAMPLE));
  const [request] = requests.rows;
  const contract = subscriptions?.rows.find(({ status }) => status === 'active');
  if (request) await attempt("a request's detail", bootpay.request(request.id));
  if (contract) await attempt("a subscription's detail", bootpay.subscription(contract.id));
  if (contract?.customer.id) await attempt('a customer', bootpay.customer(contract.customer.id));
  const queue = await readQueue(bootpay);
  if (queue.failure && subscriptions) findings.push(failed('Bootpay: the pending queue cannot be read', queue.failure));

  for (const [kind, listing] of [
    ['requests', requests],
    ['subscriptions', subscriptions],
    ['bills', bills],
  ] as const) {
    if (listing) findings.push(...compare(survey, kind, listing.unreadable));
  }
  if (connection.dialect === 'sdk' && !config.BOOTPAY_REQUEST_TYPES) {
    const examples = new Map(requests.rows.map(({ rawKind, id }) => [rawKind, `type ${rawKind} is request ${id}`]));
    const fix = 'Look up one request of each type in the console, then set BOOTPAY_REQUEST_TYPES.';
    findings.push(
      warn("The sdk dialect's request type numbers are only presumed", fix, [...examples.values()].join('; ')),
    );
  }
  return { findings, queue: queue.failure ? undefined : queue.rows };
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
