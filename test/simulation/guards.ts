import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const [SUBMIT, SEND] = ['desk/pipeline/submit.ts', 'desk/pipeline/send.ts'];
const FROM_BILLS = 'desk/accounts/from-bills.ts';

/** Shows that the simulation can fail: each guard is removed from a copy of the source, and must be missed. */
const GUARDS = [
  ['rights are checked on submit', SUBMIT, "await desk.access.denial(actor.id, 'decide')", 'undefined'],
  [
    'rights are checked on settling and cancelling',
    'desk/pipeline/intervene.ts',
    "await desk.access.denial(by.id, 'decide')",
    'undefined',
  ],
  ['one live operation per request', 'store/operations.ts', 'isLive(state) ? subject : null', 'null'],
  ['one live write per subscription', SUBMIT, 'holderOf(history, live)', 'holderOf({ live: [] }, live)'],
  ['a second approver above the limit', 'domain/policy.ts', 'limit === undefined ||', 'true ||'],
  ['single approvals add up', 'domain/policy.ts', 'stake + givenAlone > limit', 'false'],
  ['the second approver is someone else', SUBMIT, 'live.actor.id === actor.id ||', ''],
  ['the second approver agrees to the same figures', SUBMIT, 'if (sameFigures(live.action, action))', 'if (true)'],
  ['a new final amount is shown first', 'slack/forms/confirm.ts', 'questions.length === 0', 'true'],
  ['unchanged amounts are sent', 'actions/approve/rules.ts', "'termination' ? approved :", "'termination' ? entered :"],
  ['Bootpay is read again before sending', SEND, "inspection.finding !== 'as_seen'", 'false'],
  ['an amount that nobody saw waits for its quote', 'desk/pipeline/inspect.ts', '(!verified || awaitsQuote)', 'false'],
  ['a step is taken by one process only', 'store/operations.ts', ".where('revision', '=', from.revision)", ''],
  [
    'the attempt is on disk before the call',
    'desk/pipeline/transition.ts',
    'await auditOperation(tx, to, now, cause',
    "if (to.state !== 'sending') await auditOperation(tx, to, now, cause",
  ],
  [
    'an unclear write is not repeated',
    SEND,
    "case 'unknown':\n      return becomeUnknown(",
    "case 'unknown':\n      return retryLater(",
  ],
  [
    'a write cut off by a crash is not repeated',
    SEND,
    "return becomeUnknown(desk, operation, { kind: 'unreachable' })",
    'return checkAndSend(desk, operation)',
  ],
  [
    'only a reply that says so is a success',
    SEND,
    'return effect ? apply(desk, operation, effect)',
    'return true ? apply(desk, operation, effect ?? {})',
  ],
  ['"already processed" is read back', SEND, '|| mayBeAboutUs(operation, result.failure)', ''],
  [
    'a read-back needs evidence',
    'actions/terminate/rules.ts',
    'byFigures(money, settled, inTime(search, terminatedAt), longAfter(search, terminatedAt))',
    "{ finding: 'ours', effect: {} }",
  ],
  [
    'a termination is not credited to the wrong cause',
    'actions/terminate/rules.ts',
    'await noRequestEndedIt(bootpay, contract.id)',
    'true',
  ],
  [
    'an approval that waits for the customer is not booked',
    'desk/records/bookkeeping.ts',
    "status !== 'approved'",
    '!/^a/.test(status)',
  ],
  ['a filed transfer is not booked', 'desk/records/bookkeeping.ts', 'operation.result?.filed', 'false'],
  ['an unclear write ends with a person', SEND, 'waited < READ_BACK_WINDOW', 'true'],
  [
    'a write that may have arrived is never called unsent',
    SEND,
    "state: 'unknown', mayHaveArrived: true",
    "state: 'unknown'",
  ],
  ['an unclear post is looked for', 'slack/delivery/delivery.ts', 'message.attemptedAt === undefined ||', 'true ||'],
  ['a change during a redraw is not lost', 'store/messages.ts', 'then null else cast(', 'or true then null else cast('],
  [
    'a form is one operation',
    SUBMIT,
    'id: nonce,',
    "id: (await operations.get(tx, nonce)) ? nonce + '+' + now : nonce,",
  ],
  ['the slow pass reads everything again', 'desk/sync/sync.ts', 'loaded && lastPage > FEW_PAGES &&', 'false &&'],
  [
    'a deleted record leaves the copy',
    'desk/sync/keep.ts',
    "read.gone.kind !== 'customers' && (await remove(",
    'false && (await remove(',
  ],
  ['no total is exact during the first load', 'desk/sync/freshness.ts', '!load.finishedAt || !loaded', 'false'],
  ['no total is exact while the counts differ', 'desk/sync/freshness.ts', '(differs || now', '(now'],
  ['money: debt counts toward the limit', 'actions/rules.ts', 'cancelsDebt ? amountOfDebt(standing?.debt) : 0', '0'],
  ['money: debt is checked before sending', 'desk/pipeline/inspect.ts', 'return debt.value ?', 'return false ?'],
  ['money: a form shows the debt', 'i18n/en/account.ts', '`Unpaid: ', '`Bills: '],
  [
    'money: a first payment is what its bill paid',
    'domain/first-payment.ts',
    ': paidOn(bill)',
    ': (terms.price ?? 0) + (terms.setupFee ?? 0)',
  ],
  [
    'money: a first payment waits for its bill',
    'domain/first-payment.ts',
    "if (!bill || !(wasCollected(bill) || bill.status === 'unknown'))",
    "if (bill) bill = { ...bill, status: 'paid' };\n  if (!bill)",
  ],
  ['money: unbilled cycles are reversed', 'domain/billed-adjustments.ts', '&& !contract.neverBilled(cycle)', ''],
  ['money: wiped items are reversed', 'domain/billed-adjustments.ts', '=> !isLost &&', '=>'],
  ['money: a contract ends once', 'desk/records/bookkeeping.ts', 'outcome !== entry.outcome);', 'false);'],
  [
    'money: a request that outlives its contract is not booked',
    'desk/records/bookkeeping.ts',
    'if (outlivedContract)',
    'if (false)',
  ],
  ['money: a write-off is booked', FROM_BILLS, '...writeOffBookings(books),', ''],
  ['money: a write-off is dated by its ending', 'desk/accounts/follow-bills.ts', 'endedAt === undefined ||', 'true ||'],
  ['money: a recovery is dated by its payment', 'domain/debt-movements.ts', 'Math.min(now, bill.paidAt ?? now)', 'now'],
  ['money: a decision with no card is booked', 'desk/accounts/uncarded.ts', 'unseen.length === 0', 'true'],
  ['money: a case follows its bill', 'desk/bills/replacements.ts', 'if (!successor) continue', 'continue'],
  [
    'cycles: one that is not confirmed stops the rest',
    'actions/series.ts',
    "'applied' && !mayHaveArrived",
    "'applied'",
  ],
  ['cycles: a range is not sent as one call', SEND, 'firstInSeries(operation);', 'undefined;'],
  [
    'cycles: the whole discount counts toward the limit',
    'actions/rules.ts',
    'const [own, ...others] = atStake.map(stakeOf);',
    'const [own, ...others] = atStake.map(stakeOf).map((stake) => (action.item?.cycles?.to ? Math.abs(action.item.price) : stake));',
  ],
];

const seeds = process.argv[2] ?? '1500';
const only = new RegExp(process.argv[3] ?? '');

function firstFailureIn(cwd, from, count) {
  const command = ['--import', 'tsx', 'test/simulation/main.ts', '--from', from, '--seeds', count].map(String);
  const { stderr } = spawnSync(process.execPath, command, { cwd, encoding: 'utf8' });
  const [, seed, invariant] = /^seed (\d+): ([^:]+):/m.exec(stderr) ?? [];
  return { seed: Number(seed), invariant, stderr };
}

/** A seed that also fails with the guard in place says nothing about the guard. */
function firstCatchIn(copy, from = 1) {
  const failure = firstFailureIn(copy, from, seeds - from + 1);
  return failure.seed && firstFailureIn('.', failure.seed, 1).seed ? firstCatchIn(copy, failure.seed + 1) : failure;
}

let missed = 0;
for (const [guard, file, before, after] of GUARDS.filter(([name]) => only.test(name))) {
  const copy = mkdtempSync(join(tmpdir(), 'subsdesk-guard-'));
  for (const part of ['src', 'test', 'package.json', 'manifest.yml'])
    cpSync(part, join(copy, part), { recursive: true });
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
  const path = join(copy, 'src', file);
  const source = readFileSync(path, 'utf8');
  if (!source.includes(before)) throw new Error(`${file} no longer contains: ${before}`);
  writeFileSync(path, source.replace(before, after));
  const { seed, invariant, stderr } = firstCatchIn(copy);
  rmSync(copy, { recursive: true });
  if (!seed) missed++;
  console.log(`| ${guard} | ${seed ? `${invariant} | ${seed}` : `NOT CAUGHT in ${seeds} seeds ${stderr}`} |`);
}
process.exitCode = missed > 0 ? 1 : 0;
