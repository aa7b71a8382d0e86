// The demo's guided list. Its ticks and hints are worked out from the local Bootpay and Slack each time, so it follows
// a visitor who does things in any order. It finds controls by their ids, and quotes whatever labels they have.

import type { Change } from '../local-bootpay/records.js';
import type { Shop } from '../local-bootpay/shop.js';
import { controlsIn } from '../local-slack/block-kit.js';
import type { SimulatedUser } from '../local-slack/person.js';
import type { OpenView, Posted, Workspace } from '../local-slack/workspace.js';
import type { DemoEvent, EventId } from './events.js';
import type { Hint, Language, Scene } from './protocol.js';
import { SHOP_WORDS } from './sample-words.js';
import { APPROVERS, OPS, SECOND_APPROVAL_ABOVE } from './team.js';
import { WORDS } from './words.js';

/** A step that is done by deciding a request. */
interface Decision {
  id: 'lower' | 'reject' | 'second';
  action: 'approve' | 'reject';
  /** The block id of the input that the visitor must fill in. */
  field?: 'fee' | 'reason';
  /** The demo event that files a new request for this guide step, offered when no suitable one is waiting. */
  refill: EventId;
  suits(change: Change, fee: number): boolean;
  isDone(change: Change): boolean;
}

const isLarge = (fee = 0) => fee > SECOND_APPROVAL_ABOVE;

const DECISIONS: Decision[] = [
  {
    id: 'lower',
    action: 'approve',
    field: 'fee',
    refill: 'smallFee',
    suits: ({ kind }, fee) => kind === 'termination' && !isLarge(fee),
    isDone: ({ state, adjusted, quotedFee = 0 }) => state === 'approved' && (adjusted.fee ?? quotedFee) < quotedFee,
  },
  {
    id: 'reject',
    action: 'reject',
    field: 'reason',
    refill: 'transfer',
    suits: ({ kind }) => kind === 'transfer',
    // The rejections in the sample shop's history have no reason, and the desk always sends one.
    isDone: ({ rejectReason }) => rejectReason !== undefined,
  },
  {
    id: 'second',
    action: 'approve',
    refill: 'largeFee',
    suits: ({ kind }, fee) => kind === 'termination' && isLarge(fee),
    // The desk sends the approval of so large a fee only after two people have given it.
    isDone: ({ kind, state, approvedWith, quotedFee }) =>
      kind === 'termination' && state === 'approved' && approvedWith !== undefined && isLarge(quotedFee),
  },
];

/** The toggles under which a step cannot be finished. */
const OBSTACLES: EventId[] = ['outage', 'dryRun', 'leadLeaves', 'financeLeaves', 'financeOutside'];

/** The buttons and menu entries of a message or view, each as its action id, a space and its value. */
const choicesOn = ({ blocks }: Posted | OpenView) =>
  blocks.flatMap(controlsIn).flatMap((control): { choice: string; label?: string }[] => {
    if (control.type === 'button')
      return [{ choice: `${control.action_id} ${control.value}`, label: control.text.text }];
    return control.type === 'overflow' ? control.options.map(({ value }) => ({ choice: value })) : [];
  });

const offers = (surface: Posted | OpenView, pattern: RegExp) =>
  choicesOn(surface).some(({ choice }) => pattern.test(choice));

const CUSTOMER_PAGE = /^(?:add_note customer:|share .*"type":"customer")/;

export class Guide {
  /** Remembered, because a customer's page leaves no trace in Slack once it is closed or replaced. */
  private hasLookedUp = false;
  private readonly t;

  constructor(
    private readonly shop: Shop,
    private readonly workspace: Workspace,
    private readonly events: Record<string, DemoEvent>,
    private readonly language: Language,
  ) {
    this.t = WORDS[language].guide;
  }

  /** The guide as it is shown to `person`, who is looking at the channel `place`. */
  seenBy(person: SimulatedUser, place: string): Scene['guide'] {
    const { messages, modals } = this.workspace;
    this.hasLookedUp ||= [...messages, ...[...modals.values()].flat()].some((one) => offers(one, CUSTOMER_PAGE));
    const changes = [...this.shop.changes.values()];
    const rejectedSignup = [...this.shop.plans.values()].some(({ state }) => state === 'rejected');
    const left = DECISIONS.filter(({ id, isDone }) => !changes.some(isDone) && !(id === 'reject' && rejectedSignup));
    const confirming = changes.findLast(({ state }) => state === 'confirming');
    const decision = left.find((one) => this.isUnderWay(one, person, confirming)) ?? left[0];

    const steps = [
      ...DECISIONS.map((one) => ({ title: this.t[one.id], done: !left.includes(one), current: one === decision })),
      { title: this.t.lookUp, done: this.hasLookedUp, current: !decision && !this.hasLookedUp },
    ];
    if (steps.every(({ done }) => done))
      return { steps, hint: this.confirmation(confirming) ?? { text: this.t.finished } };
    const hint =
      this.obstacle() ??
      this.confirmation(confirming) ??
      (decision ? this.decide(decision, person, place) : this.lookUp(person, place));
    return { steps, hint };
  }

  private isUnderWay(decision: Decision, person: SimulatedUser, confirming: Change | undefined): boolean {
    if (confirming) return decision.isDone({ ...confirming, state: 'approved' });
    return this.requestsFor(decision).some(
      ({ change, isProposed }) => isProposed || this.formOf(person, decision, change),
    );
  }

  /** The pending requests that suit a step, each with its card and the message whose button decides it. */
  private requestsFor({ suits, action }: Decision) {
    const inOps = this.workspace.messages.filter(({ channel, visibleTo }) => channel === OPS && !visibleTo);
    return [...this.shop.changes.values()]
      .filter((change) => change.state === 'pending' && suits(change, this.shop.plan(change.planId).quote.fee))
      .flatMap((change) => {
        const labelOn = (message: Posted) =>
          choicesOn(message).find(({ choice }) => choice === `${action} request:${change.id}`)?.label;
        const card = inOps.find(labelOn);
        if (!card) return [];
        // A proposed rejection has no Approve button in its thread, so that step is taken on the card.
        const isRejecting = inOps.some((one) => one.threadTs === card.ts && offers(one, /^reject /));
        const isProposed = action === 'approve' && offers(card, /^cancel_proposal /) && !isRejecting;
        const message = isProposed ? inOps.findLast((one) => one.threadTs === card.ts && labelOn(one)) : card;
        return { change, isProposed, message, label: (message && labelOn(message)) ?? '' };
      });
  }

  private formOf({ modal }: SimulatedUser, { action }: Decision, change: Change): OpenView | undefined {
    const isOfStep = modal?.callback_id === action || (action === 'approve' && modal?.callback_id === 'confirm');
    return isOfStep && modal?.private_metadata?.includes(change.id) ? modal : undefined;
  }

  private decide(decision: Decision, person: SimulatedUser, place: string): Hint {
    const requests = this.requestsFor(decision);
    const form = requests.map(({ change }) => this.formOf(person, decision, change)).find(Boolean);
    if (form) return this.fillIn(form, decision);
    const request = requests.find(({ isProposed }) => isProposed) ?? requests[0];
    if (!request) return { text: this.t.noRequest, event: { id: decision.refill, label: this.t.newRequest } };
    const { change, isProposed, message, label } = request;
    if (!message) return { text: this.t.wait };

    const asked = isProposed ? APPROVERS.filter((id) => message.notified.includes(id)) : [];
    const name = this.shop.shopper(change.userId).name;
    return (
      this.become(person, asked.length > 0 ? asked : APPROVERS, isProposed ? this.t.switchForSecond : this.t.switch) ??
      this.goToOps(place) ?? {
        text: this.t.press[isProposed ? 'thread' : decision.id](name, label),
        target: `${message.ts} ${decision.action}`,
      }
    );
  }

  private fillIn({ blocks, submit }: OpenView, { field }: Decision): Hint {
    const input = blocks.find((block) => block.block_id === field && block.type === 'input');
    const send = submit?.text ?? '';
    return field && input?.type === 'input'
      ? { text: this.t.fill[field](input.label.text, send), target: field, inForm: true }
      : { text: this.t.submit(send), target: 'modal-submit', inForm: true };
  }

  private lookUp(person: SimulatedUser, place: string): Hint {
    const line = `/subs ${SHOP_WORDS[this.language].shoppers[0]?.[0]}`;
    return (
      this.become(person, APPROVERS, this.t.switch) ??
      this.goToOps(place) ?? { text: this.t.type(line), target: 'command' }
    );
  }

  private confirmation(change: Change | undefined): Hint | undefined {
    const event = { id: 'confirm', label: this.t.confirmAsCustomer };
    return change && { text: this.t.confirm(this.shop.shopper(change.userId).name), event };
  }

  private obstacle(): Hint | undefined {
    const id = OBSTACLES.find((one) => this.events[one]?.isOn?.());
    return id && { text: this.t.obstacle(WORDS[this.language].events[id]), event: { id, label: this.t.undo } };
  }

  private become({ member }: SimulatedUser, wanted: string[], say: (name: string) => string): Hint | undefined {
    if (wanted.includes(member.id)) return undefined;
    return { text: say(this.workspace.members.get(wanted[0] ?? '')?.name ?? ''), target: 'person' };
  }

  private goToOps(place: string): Hint | undefined {
    return place === OPS
      ? undefined
      : { text: this.t.open(`# ${this.workspace.channels.get(OPS)?.name}`), target: OPS };
  }
}
