import { subjectOf } from '../../src/domain/action.js';
import * as operations from '../../src/store/operations.js';
import { buttonsOf, textOf } from '../support/stage.js';
import { APPROVERS } from './people.js';

export const LIMIT = 50_000;

export class Violation extends Error {
  constructor(invariant, detail) {
    super(`${invariant}: ${detail}`);
    this.invariant = invariant;
  }
}

function demand(holds, invariant, detail) {
  if (!holds) throw new Violation(invariant, detail);
}

const SAYS_NOTHING_HAPPENED = ['refused', 'stale', 'expired', 'cancelled'];

/** Judges the desk by Bootpay's state, Slack's messages and what the people did. */
export class Invariants {
  arrivals = [];
  checked = new WeakSet();
  /** The fees that Bootpay has told the desk since each form was first submitted. */
  feesRead = new Map();

  constructor(simulation) {
    Object.assign(this, {
      simulation,
      db: simulation.store.db,
      bootpay: simulation.bootpay,
      shop: simulation.shop,
      people: simulation.people,
    });
  }

  form = (key) => this.people.forms.find(({ nonce }) => nonce === key);
  effectsOf = (key) => this.bootpay.effects.filter((effect) => effect.key === key);

  /** Runs as Bootpay handles each call. */
  served(call) {
    if (call.method !== 'GET')
      return this.arrivals.push({ ...call, quote: this.shop.plans.get(this.form(call.key)?.planId)?.quote });
    for (const { nonce, planId, submitted } of this.people.forms) {
      const about = call.query.order_subscription_id ?? this.shop.changes.get(call.path.split('/')[1])?.planId;
      if (submitted && about === planId)
        this.feesRead.set(nonce, [...(this.feesRead.get(nonce) ?? []), this.shop.plan(planId).quote.fee]);
    }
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
    for (const message of this.simulation.posts()) {
      if (!this.checked.has(message.blocks)) this.checkClaims(message);
      this.checked.add(message.blocks);
    }
  }

  async checkWrite(write) {
    const { key } = write;
    const form = this.form(key);
    const entries = await this.db.selectFrom('audit').selectAll().where('operation_id', '=', key).execute();
    const sent = entries.findLast(({ outcome }) => outcome === 'sending');
    const allowed = entries.every(
      ({ actor, outcome }) => outcome === 'denied' || actor === 'bootpay' || APPROVERS.includes(actor),
    );
    demand(form && sent?.actor === form.actor.id && allowed, 'every write has an authorised audit entry', key);

    const { action } = form;
    const item = action.item && this.shop.plan(form.planId).items.filter(({ name }) => name === action.item.name);
    demand(this.effectsOf(key).length <= 1 && (item?.length ?? 0) <= 1, 'at most one effect per operation', key);
    const resends = entries.filter(({ outcome }) => outcome === 'resent').length;
    const arrived = this.bootpay.writes.filter((other) => other.key === key).length;
    demand(arrived <= 1 + resends, 'only a person repeats a write that may have arrived', key);

    const ends = action.type === 'terminate' || (action.type === 'approve' && action.seen.kind === 'termination');
    const stake = ends ? (action.seen.fee ?? Number.POSITIVE_INFINITY) : Math.abs(action.item?.price ?? 0);
    if (this.simulation.config.SECOND_APPROVAL_ABOVE && stake > LIMIT) {
      const seconded = this.people.forms.some(
        (other) =>
          other.submitted &&
          other.actor.id === sent.second_actor &&
          subjectOf(other.action) === subjectOf(action) &&
          other.action.entered?.fee === action.entered?.fee,
      );
      demand(seconded && sent.second_actor !== sent.actor, 'a large amount has two approvers', key);
    }

    if (item?.[0]) demand(item[0].price === action.item.price, 'the amount applied is the amount approved', key);
    if (!ends) return;
    const fee = write.body.adjusted_fee ?? write.body.termination_fee;
    demand(
      (fee ?? action.seen.fee) === (action.entered.fee ?? action.seen.fee),
      'the amount applied is the amount approved',
      `${key} sent ${fee}`,
    );
    // Bootpay has no conditional write, so a new price between the last read and the write cannot be noticed.
    const current =
      action.seen.fee === undefined ||
      write.quote.fee === action.seen.fee ||
      this.feesRead.get(key)?.includes(action.seen.fee);
    demand(
      current,
      'the amount applied is the amount approved',
      `${key} saw ${action.seen.fee}, but the quote was ${write.quote.fee}`,
    );
  }

  checkClaims(message) {
    const [kind, id] = message.blocks[0].block_id.split(':');
    const text = textOf(message);
    const invariant = 'no message claims a success that Bootpay did not confirm';
    if (kind === 'operation')
      return demand(
        !text.includes('Done.') || this.effectsOf(id).length > 0 || this.sameEndState(id, text),
        invariant,
        text,
      );
    if (kind !== 'request' && kind !== 'signup') return;
    const record = kind === 'request' ? this.shop.change(id) : this.shop.plan(id);
    const wasApproved =
      kind === 'request'
        ? record.log.some(({ action }) => action === 'approved')
        : !['pending', 'rejected'].includes(record.state);
    demand(!text.includes('*Approved') || wasApproved, invariant, text);
    demand(!text.includes('*Rejected*') || record.state === 'rejected', invariant, text);
    demand(!text.includes('*Withdrawn*') || record.state === 'withdrawn', invariant, text);
    const shownFee = /Approved by/.test(text) && /\nFee (?:\S+ → )?₩([\d,]+)\n/.exec(text.split('Approved by')[0]);
    if (shownFee && text.includes('→'))
      demand(Number(shownFee[1].replaceAll(',', '')) === record.agreed.fee, invariant, text);
  }

  /** A pause or a resumption has no amounts, so reading back its end state confirms all there is to it. */
  sameEndState = (id, text) =>
    ['pause', 'resume'].includes(this.form(id).action.type) && text.includes('reading Bootpay back');

  async oneLivePerSubject() {
    const subjects = (
      await this.db.selectFrom('operations').select('subject').where('settled_at', 'is', null).execute()
    ).map(({ subject }) => subject);
    demand(new Set(subjects).size === subjects.length, 'one live operation per subject', subjects.join());
  }

  async onceFaultsStop() {
    const { simulation, shop } = this;
    const posts = simulation.posts();
    const messagesOf = (key) => posts.filter(({ blocks }) => blocks[0].block_id === key);
    const waits = 'every operation is settled or visibly waiting for a person';
    for (const id of this.people.accepted) {
      const operation = await operations.get(this.db, id);
      demand(operation, waits, `${id} was accepted and is gone`);
      const { state, action } = operation;
      const own = messagesOf(action.request ? subjectOf(action) : `operation:${id}`);
      demand(own.length === 1, 'every item has one message that matches Bootpay', `${id} has ${own.length}`);
      const button = { proposed: 'cancel_proposal', unconfirmed: 'resend' }[state];
      demand(operation.settledAt || buttonsOf(own[0]).includes(button), waits, `${id} is ${state}`);
      demand(
        !SAYS_NOTHING_HAPPENED.includes(state) || this.effectsOf(id).length === 0,
        'no message denies an effect',
        `${id} is ${state}`,
      );
    }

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
      // If every read that could tell failed, the twin has the card. Deciding it leaves the sign-up to need its own.
      const undecided = twins.filter(({ id }) => !this.bootpay.effects.some(({ path }) => path.includes(id)));
      const cards = [record, ...undecided].flatMap((one) => simulation.cardsOf(one));
      const invariant = 'every item has one message that matches Bootpay';
      // One that came and went between two sweeps never needed a card.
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
      demand(text.includes(`₩${shop.plan(record.planId).quote.fee.toLocaleString('en')}`), invariant, `fee: ${text}`);
    }
  }
}
