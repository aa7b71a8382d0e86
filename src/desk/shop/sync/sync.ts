// The background job that chooses what to read next for the local copy.

import { FEW_PAGES } from '../../../bootpay/paging.js';
import { FeedName, RECORD_KINDS, type RecordKind } from '../../../bootpay/reads.js';
import { type Failure, failureOf } from '../../../domain/failure.js';
import { DAY, HOUR, MINUTE, SECOND } from '../../../domain/time.js';
import type { Desk } from '../../core/context.js';
import { reportHealth } from '../../health/incidents.js';
import { isLoaded, isMissing, SCOPES } from '../feeds.js';
import { listInterval } from '../freshness.js';
import { checkProject } from '../project.js';
import * as bills from '../sql/bills.js';
import * as customers from '../sql/customers.js';
import type { FeedStates, Load } from '../sql/feeds.js';
import * as feeds from '../sql/feeds.js';
import * as missing from '../sql/missing.js';
import * as rows from '../sql/rows.js';
import { reread } from './due.js';
import { advance, retrySkipped } from './passes.js';
import { checkFeed } from './recent.js';
import { lookAgain } from './second-look.js';

/** The slow pass reads a page of each list at least this often, so a short list is fully reread within minutes. */
const MAX_PAGE_INTERVAL = 2 * MINUTE;
const FIRST_BACKOFF = 2 * SECOND;
const MAX_BACKOFF = MINUTE;

/** A unit of sync work, which usually costs one Bootpay call. Steps with the same `lane` share one backoff after a failure. */
interface Step {
  lane: string;
  kind: RecordKind;
  /** The record that the step reads, if it reads one. */
  id?: string;
  run(): Promise<void>;
}

const workOf = ({ lane, id }: Step) => ({ job: 'sync', item: id ?? lane });

/**
 * How long one slow pass may take. Subscriptions get a faster pass if Bootpay ignores their status filter, because
 * nothing else then reveals a change.
 */
const slowPassTime = (kind: RecordKind, states: FeedStates) =>
  kind === 'bills' ? 7 * DAY : kind === 'subscriptions' && states.active.ignored ? 2 * HOUR : DAY;

/**
 * Schedules a read of each subscription that a bill names and the list did not give. `storeRead` does so for new bills.
 */
const lookForNamedSubscriptions = async (tx: Desk['db'], now: number) =>
  missing.addNamed(tx, 'subscriptions', await bills.unknownSubscriptions(tx), now);

/**
 * Keeps the local copy current, one call at a time and within the call budget. In order of priority, it reads records
 * that are due for a check, then the first load and searches for count differences, then the slow pass, skipped pages and missing records. The request
 * poll and the bill check read only the newest rows, and leave the rest to this job.
 */
export class Sync {
  private nextCheckAt = 0;
  private checkFailure?: Failure;
  private readonly failing = new Map<string, { failure: Failure; rest: number; until: number }>();
  private readonly lastTurn = new Map<string, number>();
  private turn = 0;
  private billsWereRead = false;

  constructor(private readonly desk: Desk) {}

  /** Runs at most one step. Returns the delay in ms until the next run, or undefined for the job's usual interval. */
  async run(): Promise<number | undefined> {
    const { db, clock, budget, failures } = this.desk;
    if (clock.monotonic() >= this.nextCheckAt) await this.checkLists();
    const wait = budget.wait();
    if (wait > 0) return wait;

    const { feeds: states, load } = await feeds.all(db);
    const tiers = await this.stepsFor(states);
    const [urgent = [], loading = []] = tiers;
    if (!load.finishedAt) await this.noteLoaded(states, load, loading);
    // The case review is woken only after a run of bill reads has ended, so that the failed bills are announced
    // together. The first load also wakes it every 50 steps.
    const hasMoreBillSteps = [...urgent, ...loading].some(({ kind }) => kind === 'bills');
    if (this.billsWereRead && (!hasMoreBillSteps || (!load.finishedAt && this.turn % 50 === 0))) {
      this.billsWereRead = false;
      this.desk.wake('cases');
    }

    const isPastBackoff = (step: Step) =>
      (this.failing.get(step.lane)?.until ?? 0) <= clock.monotonic() && failures.backoffOf(workOf(step)) === 0;
    const lastTurnOf = ({ lane }: Step) => this.lastTurn.get(lane) ?? 0;
    const [step] = tiers.flatMap((tier) => tier.filter(isPastBackoff).sort((a, b) => lastTurnOf(a) - lastTurnOf(b)));
    const stale = [...this.failing.keys()].filter((lane) => !tiers.flat().some((one) => one.lane === lane));
    for (const lane of stale) this.failing.delete(lane);
    if (stale.length > 0) await this.reportHealth();
    if (!step) return this.failing.size > 0 ? FIRST_BACKOFF : undefined;
    await this.runStep(step);
    return 0;
  }

  private async checkLists(): Promise<void> {
    const { desk } = this;
    if (this.nextCheckAt === 0) await this.begin();
    await checkProject(desk);
    const failures = new Map<FeedName, Failure>();
    for (const name of ['customers', 'subscriptions', 'requests'] as const)
      await desk.failures.attempt({ job: 'sync', item: name }, () =>
        checkFeed(desk, name).catch((error) => failures.set(name, failureOf(error))),
      );

    const states = (await feeds.all(desk.db)).feeds;
    const [failure] = [...failures].flatMap(([name, one]) => (isMissing(states, name) ? [] : one));
    // Bootpay has recovered, so the steps that failed during the outage can be retried without waiting for their
    // backoff.
    if (this.checkFailure && !failure) this.failing.clear();
    this.checkFailure = failure;
    this.nextCheckAt = desk.clock.monotonic() + Math.min(listInterval(desk.settings), failure ? MAX_BACKOFF / 2 : DAY);
    await this.reportHealth();
  }

  /**
   * Records when the first load began. If `STORE_CONTACTS` has changed, drops the stored contact details or reloads the
   * customers.
   */
  private begin(): Promise<void> {
    const { db, clock, settings } = this.desk;
    return rows.changingCopy(db, async (tx) => {
      const { load } = await feeds.all(tx);
      if (load.finishedAt) await lookForNamedSubscriptions(tx, clock.now());
      const contacts = settings.STORE_CONTACTS;
      if (load.contacts === contacts) return;
      if (!contacts) await customers.dropContacts(tx);
      else if (load.contacts === false) await feeds.set(tx, 'customers', {});
      await feeds.setLoad(tx, { ...load, startedAt: load.startedAt ?? clock.now(), contacts });
    });
  }

  private async stepsFor(states: FeedStates): Promise<Step[][]> {
    const { desk } = this;
    const now = desk.clock.now();
    const [urgent, loading, slow]: [Step[], Step[], Step[]] = [[], [], []];
    for (const kind of RECORD_KINDS) {
      const { loaded, lastPage = 1, slowStepAt = states[kind].passedAt ?? 0 } = states[kind];
      if (isMissing(states, kind)) continue;
      const due = await rows.nextDue(desk.db, kind, now);
      if (due) urgent.push({ lane: `${kind} due`, kind, id: due.id, run: () => reread(desk, kind, due.id) });
      const lost = await missing.nextToLookFor(desk.db, kind, now);
      if (lost) slow.push({ lane: `${kind} missing`, kind, run: () => lookAgain(desk, kind, lost) });
      // One call to the customer list returns fifty customers, so the list is loaded before any customer is fetched
      // individually.
      const undetailed = kind !== 'customers' || loaded ? await rows.nextUndetailed(desk.db, kind) : undefined;
      if (undetailed)
        loading.push({
          lane: `${kind} details`,
          kind,
          id: undetailed.id,
          run: () => reread(desk, kind, undetailed.id),
        });
      const pace = Math.min(MAX_PAGE_INTERVAL, slowPassTime(kind, states) / lastPage);
      if (loaded && lastPage > FEW_PAGES && Math.abs(now - slowStepAt) >= pace)
        slow.push({ lane: `${kind} slow pass`, kind, run: () => advance(desk, kind, states[kind], 'slowPass') });
    }
    for (const name of FeedName.options) {
      const [state, { kind }] = [states[name], SCOPES[name]];
      // Due records are read before a search starts, because they may explain the difference in the counts and cost
      // fewer calls.
      const searches = state.differs && now >= (state.retryAt ?? 0) && !urgent.some((step) => step.kind === kind);
      if (state.checkedAt !== undefined && !state.ignored && (!isLoaded(states, name) || searches))
        loading.push({ lane: `${name} pass`, kind, run: () => advance(desk, name, state, 'pass') });
      const [skipped] = state.skipped ?? [];
      if (skipped) slow.push({ lane: `${name} skipped`, kind, run: () => retrySkipped(desk, name, skipped) });
    }
    return [urgent, loading, slow];
  }

  private async runStep(step: Step): Promise<void> {
    const { budget, clock, failures } = this.desk;
    const { lane, kind, run } = step;
    budget.step();
    this.lastTurn.set(lane, ++this.turn);
    this.billsWereRead ||= kind === 'bills' || kind === 'subscriptions';
    const before = this.failing.get(lane);
    const failure = (await failures.attempt(workOf(step), () => run().then(() => undefined, failureOf)))?.value;
    const rest = Math.min(MAX_BACKOFF, before ? 2 * before.rest : FIRST_BACKOFF);
    if (failure) this.failing.set(lane, { failure, rest, until: clock.monotonic() + rest });
    else this.failing.delete(lane);
    if (failure || before) await this.reportHealth();
  }

  private async noteLoaded(states: FeedStates, load: Load, loading: Step[]): Promise<void> {
    const { db, clock, log } = this.desk;
    const isDone = (kind: RecordKind) => states[kind].loaded || isMissing(states, kind);
    const isSearching = RECORD_KINDS.some((kind) => states[kind].differs && !states[kind].retryAt);
    if (loading.length > 0 || isSearching || !RECORD_KINDS.every(isDone)) return;
    await rows.changingCopy(db, async (tx) => {
      await lookForNamedSubscriptions(tx, clock.now());
      await feeds.setLoad(tx, { ...load, finishedAt: clock.now() });
    });
    log.info('the first load of the shop is done');
  }

  private async reportHealth(): Promise<void> {
    const states = (await feeds.all(this.desk.db)).feeds;
    const [step] = this.failing.values();
    const short = RECORD_KINDS.some((kind) => states[kind].short) ? { kind: 'incomplete' as const } : undefined;
    const failure = this.checkFailure ?? step?.failure ?? short;
    await reportHealth(this.desk, { sync: failure && { failure: { ...failure, message: undefined } } });
  }
}
