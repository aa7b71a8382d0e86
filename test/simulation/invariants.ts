import * as operations from '../../src/desk/decisions/operations/operations-sql.js';
import { subjectOf } from '../../src/domain/action.js';
import { isOwed } from '../../src/sandbox/local-bootpay/records.js';
import { buttonsOf, textOf } from '../support/stage.js';
import { Approvals } from './approvals.js';
import { Ledger } from './ledger.js';
import { APPROVERS, PROPOSER, seconds } from './people.js';
import { timeOn } from './plan-screens.js';
import { amountOn } from './screen.js';
import { approvalOf, checkCycles, checkOrder } from './series.js';
import { demand } from './violation.js';

const SAYS_NOTHING_HAPPENED = ['refused', 'stale', 'expired', 'cancelled', 'dropped'];

/** The audit outcomes that a proposer may cause: making a proposal, being refused, cancelling it, or letting it lapse. */
const PROPOSERS_STEPS = ['suggested', 'busy', 'changed', 'closed', 'proposal_gone', 'cancelled', 'expired', 'stale'];

const isAuthorised = ({ actor, outcome }) =>
  outcome === 'denied' ||
  actor === 'bootpay' ||
  APPROVERS.includes(actor) ||
  (actor === PROPOSER && PROPOSERS_STEPS.includes(outcome));

/** Judges the desk by Bootpay's state, Slack's messages and what the people did. */
export class Invariants {
  arrivals = [];
  checked = new WeakSet();
  /** The quotes that Bootpay has told the desk since each form was first submitted. */
  quotesRead = new Set();

  constructor(simulation) {
    Object.assign(this, {
      simulation,
      db: simulation.store.db,
      bootpay: simulation.bootpay,
      shop: simulation.shop,
      people: simulation.people,
      approvals: new Approvals(simulation),
      ledger: new Ledger(simulation),
    });
  }

  formsOf = (key) => this.people.submissions.filter(({ nonce }) => nonce === approvalOf(key));
  effectsOf = (key) => this.bootpay.effects.filter((effect) => effect.key === key);

  /** A restore holds every open proposal, and the audit log gives that step to the proposal's author. */
  mayTake = (step) =>
    isAuthorised(step) || (this.simulation.restores > 0 && step.actor === PROPOSER && step.outcome === 'unconfirmed');

  /** Runs as Bootpay handles each call. */
  served(call) {
    const { plans, changes } = this.shop;
    const id = call.query.order_subscription_id ?? call.path.split('/')[1];
    const plan = plans.get(changes.get(id)?.planId ?? id);
    this.simulation.plans.served(call, plan);
    if (call.method !== 'GET') return this.arrivals.push({ ...call, quote: plan?.quote, planId: plan?.id });
    for (const { nonce } of plan ? this.people.submissions : [])
      this.quotesRead.add(`${nonce} ${plan.id} ${plan.quote.fee}`);
  }

  async always() {
    const [error] = this.simulation.unexpected;
    demand(!error, 'no unexpected error', error?.stack);
    demand(
      this.simulation.slack.workspace.violations.length === 0,
      "within Slack's limits",
      this.simulation.slack.workspace.violations[0],
    );
    for (const write of this.arrivals.splice(0)) await this.checkWrite(write);
    await this.approvals.checkNewBookings();
    for (const message of this.simulation.posts()) {
      if (this.checked.has(message.blocks)) continue;
      this.checkClaims(message);
      this.simulation.plans.read(message);
      this.checked.add(message.blocks);
    }
  }

  async checkWrite(write) {
    const { key } = write;
    const forms = this.formsOf(key);
    const entries = await this.db.selectFrom('audit').selectAll().where('operation_id', '=', key).execute();
    const sent = entries.findLast(({ outcome }) => outcome === 'sending');
    const wasAskedFor = ({ actor, nonce, proposalId }) =>
      actor === sent?.actor && [nonce, proposalId].includes(approvalOf(key));
    const wasTakenUp =
      forms.some(({ actor }) => actor === PROPOSER) &&
      this.people.submissions.some((form) => sent && seconds(form, { ...sent, second_actor: null }));
    demand(
      (this.people.submissions.some(wasAskedFor) || wasTakenUp) && entries.every(this.mayTake),
      'every write has an authorised audit entry',
      key,
    );

    await checkOrder(this.simulation, write);
    this.simulation.plans.checkWrite(write);
    demand(this.effectsOf(key).length <= 1, 'at most one effect per operation', key);
    const resends = entries.filter(({ outcome }) => outcome === 'resent').length;
    const arrived = this.bootpay.writes.filter(
      (other) => other.key === key && !this.simulation.network.repeats.has(other),
    ).length;
    demand(arrived <= 1 + resends, 'only a person repeats a write that may have arrived', key);

    // A plan is approved against bounds, and `Plans` compares it with the quote of its own day.
    if (forms.some(({ screen, accepted }) => accepted !== false && timeOn(screen))) return;
    // Bootpay has no conditional write, so a new price between the last read and the write cannot be noticed.
    const { fee } = forms[0].about.seen ?? {};
    const sendsFee = (write.body?.adjusted_fee ?? write.body?.termination_fee) !== undefined;
    const current =
      !sendsFee || fee === undefined || write.quote.fee === fee || this.quotesRead.has(`${key} ${write.planId} ${fee}`);
    demand(
      current,
      'an amount is approved against the quote that stands',
      `${key} saw ${fee}, but the quote was ${write.quote?.fee}`,
    );
  }

  checkClaims(message) {
    const [kind, id] = message.blocks[0].block_id.split(':');
    const text = textOf(message);
    const invariant = 'no message claims a success that Bootpay did not confirm';
    if (kind === 'operation') {
      checkCycles(this.simulation, id, text);
      const ended = () => this.shop.plan(this.formsOf(id)[0].about.contract.id).state === 'terminated';
      demand(!text.includes('as done at the time') || ended(), invariant, text);
      return demand(
        !/Done[.,]|Request filed/.test(text) || this.effectsOf(id).length > 0 || this.sameEndState(text),
        invariant,
        text,
      );
    }
    if (kind !== 'request' && kind !== 'signup') return;
    const record = kind === 'request' ? this.shop.change(id) : this.shop.plan(id);
    const wasApproved =
      kind === 'request'
        ? record.log.some(({ action }) => action === 'approved')
        : !['pending', 'rejected'].includes(record.state);
    demand(!text.includes('*Approved') || wasApproved, invariant, text);
    demand(!text.includes('*Rejected*') || record.state === 'rejected', invariant, text);
    demand(!text.includes('*Withdrawn*') || record.state === 'withdrawn', invariant, text);
    const { state } = kind === 'request' ? this.shop.plan(record.planId) : record;
    demand(!/contract (has )?ended/.test(text) || state === 'terminated' || state === 'expired', invariant, text);
    if (record.kind !== 'termination' || !text.includes('*Approved')) return;
    const fee = amountOn({ text }, 'fee');
    demand(fee === undefined || fee === record.agreed.fee, invariant, text);
  }

  /** A pause or a resumption has no amounts, so reading back its end state confirms all there is to it. */
  sameEndState = (text) => /^\*.*\* · (Pause|Resumption)/.test(text) && text.includes('reading Bootpay back');

  async afterEachStep() {
    // Cancelling or settling sends nothing, so checking the writes would miss an unauthorised one.
    const steps = await this.db.selectFrom('audit').select(['actor', 'outcome']).distinct().execute();
    for (const step of steps) demand(this.mayTake(step), 'only an approver moves an operation', () => step);
    const rows = await this.db.selectFrom('operations').select('body').where('settled_at', 'is', null).execute();
    // A plan holds no lock until its time.
    const live = rows.map(({ body }) => JSON.parse(body)).filter(({ state }) => state !== 'scheduled');
    const held = live.flatMap(({ action, subscriptionId }) => [
      ...(action.request ? [subjectOf(action)] : []),
      ...(['reject', 'withdraw'].includes(action.type) || !subscriptionId ? [] : [subscriptionId]),
    ]);
    demand(new Set(held).size === held.length, 'one live operation for each request and subscription', held.join());
    return (await this.ledger.check()).left;
  }

  /** A remade bill is the same debt, so it keeps the one alert, which stays open for as long as anything is owed. */
  checkAlerts() {
    const { billing, invoices } = this.shop;
    const alerts = this.simulation.posts('C0BILLS');
    for (const { debtId } of billing.debts.filter(({ kind }) => kind === 'failed')) {
      const keys = billing.debts.filter((one) => one.debtId === debtId).map(({ invoiceId }) => `bill:${invoiceId}`);
      const own = alerts.filter(({ blocks }) => keys.includes(blocks[0].block_id));
      const isOpen = [...invoices.values()].some((bill) => bill.debtId === debtId && isOwed(bill));
      demand(
        own.length <= 1 && own.every((alert) => buttonsOf(alert).includes('take_case') === isOpen),
        'every item has one message that matches Bootpay',
        () => ({ debtId, isOpen, alerts: own.map(textOf) }),
      );
    }
  }

  /** A proposal that someone else ended has a reason or a successor, and its proposer was mentioned with the outcome. */
  async checkProposalsEnd(operation) {
    const { id, state, actor, proposer, handledBy, turnedDown, successorId, madeWay, plan } = operation;
    const invariant = 'the author of a proposal hears how it ended';
    const isOwnDoing = handledBy === actor.id && (proposer ?? actor).id === actor.id;
    // A plan is no longer a proposal, and `Plans` checks why it was cancelled.
    if (state === 'cancelled' && !plan && !isOwnDoing && !successorId && !madeWay)
      demand(
        this.people.turnDowns.some((one) => one.proposalId === id && one.actor === handledBy) && turnedDown?.reason,
        'a proposal is turned down only with a reason',
        id,
      );
    if (!proposer || !operation.settledAt || handledBy === PROPOSER) return;
    let last = operation;
    while (last?.successorId) last = await operations.get(this.db, last.successorId);
    demand(last, invariant, `${id} was replaced by nothing`);
    if (!last.settledAt) return;
    const { messages } = this.simulation.slack.workspace;
    const told = messages.filter(
      ({ blocks, notified }) =>
        blocks[0]?.block_id?.startsWith(`news:${approvalOf(last.id)}`) && notified.includes(PROPOSER),
    );
    demand(
      told.some((message) => textOf(message).includes(last.turnedDown?.reason ?? '')),
      invariant,
      `${id} ended as ${last.id}, which is ${last.state}`,
    );
  }

  async onceFaultsStop() {
    const { simulation, shop } = this;
    const posts = simulation.posts();
    const messagesOf = (key) => posts.filter(({ blocks }) => blocks[0].block_id === key);
    const waits = 'every operation is settled or visibly waiting for a person';
    const ids = (await this.db.selectFrom('operations').select('id').execute()).map(({ id }) => id);
    const secondings = await this.db
      .selectFrom('audit')
      .selectAll()
      .where('outcome', 'in', ['seconded', 'proposed', 'queued', 'scheduled'])
      .execute();
    const approvesAnother = ({ outcome, operation_id }) =>
      outcome === 'seconded' || this.formsOf(operation_id).some(({ actor }) => actor === PROPOSER);
    for (const form of this.people.submissions.filter(({ accepted }) => accepted))
      demand(
        ids.includes(form.nonce) ||
          secondings.some(
            (entry) => approvesAnother(entry) && this.formsOf(form.nonce).some((same) => seconds(same, entry)),
          ),
        waits,
        `${form.nonce} was accepted and is gone`,
      );
    const unbooked = await this.afterEachStep();
    for (const id of ids) {
      const operation = await operations.get(this.db, id);
      demand(
        !operation.settledAt || !unbooked.some(({ key }) => key === id),
        'what we did is in the ledger',
        () => operation,
      );
      await this.checkProposalsEnd(operation);
      const { state, action } = operation;
      const own = messagesOf(action.request ? subjectOf(action) : `operation:${approvalOf(id)}`);
      demand(own.length === 1, 'every item has one message that matches Bootpay', `${id} has ${own.length}`);
      const button = { proposed: 'cancel_proposal', scheduled: 'cancel_plan', unconfirmed: 'resend' }[state];
      demand(operation.settledAt || buttonsOf(own[0]).includes(button), waits, `${id} is ${state}`);
      demand(
        !SAYS_NOTHING_HAPPENED.includes(state) || this.effectsOf(id).length === 0,
        'no message denies an effect',
        `${id} is ${state}`,
      );
    }

    this.checkAlerts();
    simulation.plans.onceFaultsStop();

    const signups = [...shop.plans.values()].filter((plan) => plan.state === 'pending' || plan.decidedAt);
    const changes = [...shop.changes.values()].filter(({ kind }) => kind !== 'signup');
    const shown = {
      pending: /^(?![\s\S]*\*(?:Approved|Rejected|Withdrawn|Closed))/,
      confirming: /waiting for the customer/,
      rejected: /\*Rejected\*|\*Closed/,
      withdrawn: /\*Withdrawn\*/,
    };
    for (const record of [...signups, ...changes]) {
      const twins = [...shop.changes.values()].filter(({ kind, planId }) => kind === 'signup' && planId === record.id);
      // A sign-up can also be in the request list, as its "twin". If every read that could link the two failed, the twin
      // has the card. Once the desk has decided the twin, the sign-up needs a card of its own.
      const undecided = twins.filter(({ id }) => !this.bootpay.effects.some(({ path }) => path.includes(id)));
      const cards = [record, ...undecided].flatMap((one) => simulation.cardsOf(one));
      const invariant = 'every item has one message that matches Bootpay';
      // A record that was filed and decided between two polls never needed a card.
      demand(
        cards.length === 1 || (cards.length === 0 && record.state !== 'pending'),
        invariant,
        `${record.id} has ${cards.length}`,
      );
      const [card] = cards;
      if (!card || buttonsOf(card).includes('resend')) continue;
      const text = textOf(card);
      demand((shown[record.state] ?? /\*Approved\*|\*Closed/).test(text), invariant, `${record.state}: ${text}`);
      if (record.kind !== 'termination' || record.state !== 'pending') continue;
      const { state, quote } = shop.plan(record.planId);
      const hasEnded = state === 'terminated' || state === 'expired';
      const says = hasEnded ? 'has already ended' : `₩${quote.fee.toLocaleString('en')}`;
      demand(text.includes(says) && buttonsOf(card).includes('approve') !== hasEnded, invariant, `${says}: ${text}`);
    }
  }
}
