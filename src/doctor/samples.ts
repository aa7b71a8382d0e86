import type { KnownBlock, View } from '@slack/types';
import { REQUEST_ACTIONS, SUBSCRIPTION_ACTIONS, type SubscriptionActionKind } from '../actions/presenters.js';
import { sampleRequestAction, sampleSubscriptionAction } from '../actions/samples.js';
import { alertTopic } from '../desk/cases/alerts.js';
import { noteForm } from '../desk/cases/note-form.js';
import { asModal } from '../desk/core/replies.js';
import { cardTopic } from '../desk/decisions/cards/card.js';
import type { CardState } from '../desk/decisions/cards/card-state.js';
import { requestSheet } from '../desk/decisions/cards/request-sheet.js';
import { confirmingForm } from '../desk/decisions/forms/confirm.js';
import { kindModal } from '../desk/decisions/forms/form.js';
import { secondApprovalForm } from '../desk/decisions/forms/second.js';
import { operationTopic } from '../desk/decisions/writes/operation-message.js';
import { digestTopic } from '../desk/digest/view.js';
import { homeView } from '../desk/home/tab.js';
import type { Dialect } from '../domain/request.js';
import { words as sharedWords } from '../i18n/words.js';
import type { DeskSettings } from '../settings/config.js';
import type { RenderedMessage } from '../ui/blocks.js';
import type { FormContext } from '../ui/form.js';
import type { Ui } from '../ui/format.js';
import * as made from './sample-records.js';

export interface BlockSample {
  /** The sample's name. It is meant for bug reports, so it is not translated. */
  name: string;
  payload: { blocks: KnownBlock[] } | { view: View };
}

/** The name of the only optional sample: if Slack rejects charts, the digest still works without one. */
export const CHART = 'digest with chart';

const CARDS = ['termination', 'buyout', 'transfer', 'signup'] as const;

/** Renders one sample of each card and form with this desk's settings, for Slack to validate. */
export function samplesFor(settings: DeskSettings, dialect: Dialect): BlockSample[] {
  const { LOCALE: locale, TIME_ZONE: zone, DRY_RUN: dryRun, deadline } = settings;
  const ui: Ui = { t: sharedWords[locale], locale, zone, now: Date.now(), dryRun, deadline };
  const formContext: FormContext = { ui, userId: made.APPROVER, settings };
  const records = sampleRecords(dialect);
  const posts = sampleMessages(ui, records);
  const views = sampleViews(formContext, records);
  return [
    ...Object.entries(posts).map(([name, message]) => ({ name, payload: { blocks: message?.blocks ?? [] } })),
    ...Object.entries(views).flatMap(([name, view]) => (view ? [{ name, payload: { view } }] : [])),
  ];
}

function sampleRecords(dialect: Dialect) {
  const request = made.requestIn(dialect, 'termination');
  return {
    dialect,
    request,
    approval: sampleRequestAction(request, dialect),
    proposal: made.operationOf(sampleSubscriptionAction(made.subscriptionIn(dialect)), 'proposed'),
    card: made.cardOf(request),
    unpaid: { bill: made.bill, messageKey: '' },
  };
}
type SampleRecords = ReturnType<typeof sampleRecords>;

function sampleMessages(
  ui: Ui,
  { dialect, request, approval, proposal, unpaid }: SampleRecords,
): Record<string, RenderedMessage | undefined> {
  const card = (state: CardState) => cardTopic.view(ui, state);
  return {
    ...Object.fromEntries(CARDS.map((kind) => [`${kind} card`, card(made.cardOf(made.requestIn(dialect, kind)))])),
    'proposed card': card(made.cardOf(request, made.operationOf(approval, 'proposed'))),
    'unconfirmed card': card(made.cardOf(request, made.operationOf(approval, 'unconfirmed'))),
    'decided card': card({
      ...made.cardOf({ ...request, status: 'approved' }),
      decision: made.operationOf(approval, 'applied'),
    }),
    'action line': operationTopic.view(ui, { operation: proposal, account: undefined }),
    'bill alert': alertTopic.view(ui, { billCase: unpaid, breakdown: undefined }),
    digest: digestTopic.view(ui, { stats: made.stats }),
    [CHART]: digestTopic.view(ui, { stats: made.stats, week: made.week }),
  };
}

function sampleViews(formContext: FormContext, records: SampleRecords): Record<string, View | undefined> {
  const { ui } = formContext;
  const { dialect, request, approval, proposal, card } = records;
  return {
    ...Object.fromEntries([
      ...REQUEST_ACTIONS.map((kind) => [
        `${kind.verb} form`,
        kindModal(formContext, kind, kind.form(formContext, request)),
      ]),
      ...SUBSCRIPTION_ACTIONS.flatMap((kind) => subscriptionForms(formContext, kind, dialect)),
    ]),
    'confirming step': confirmingForm(formContext, { warnings: [ui.t.card.dryRun], offer: approval }, request),
    'second approval': secondApprovalForm(formContext, proposal, made.adjustments),
    'note form': noteForm(ui, { customer: made.bill.customer, chased: [{ bill: made.bill, messageKey: '' }] }),
    details: asModal(ui, requestSheet(ui, { request, card, audit: [] }, { decide: true, propose: true })),
    home: sampleHome(ui, records),
  };
}

function sampleHome(ui: Ui, { proposal, card, unpaid }: SampleRecords): View {
  const one = <Row>(row: Row) => ({ total: 1, rows: [row] });
  const note = { id: 'note', at: ui.now, author: made.APPROVER, text: ui.t.label.comment, followUp: '2027-01-15' };
  return homeView(ui, {
    plans: one({ ...proposal, state: 'scheduled' as const }),
    work: {
      userId: made.APPROVER,
      canDecide: true,
      rightsInDoubt: false,
      links: {},
      toApprove: one({ operation: proposal }),
      queue: one(card),
      proposals: one({ operation: proposal }),
      followUps: one({ note, customer: made.bill.customer, chased: [unpaid] }),
      cases: one(unpaid),
    },
    cover: { away: [], standIns: [] },
    counts: { waiting: 2, withCustomer: 0, overdue: 1, needPerson: 1, failedBills: 1 },
    health: { incidents: {}, polledAt: ui.now, current: true },
    billsInDoubt: false,
    recent: [],
  });
}

/** Renders an action's form, and each variant of the form that its radio buttons switch to. */
function subscriptionForms(formContext: FormContext, kind: SubscriptionActionKind, dialect: Dialect): [string, View][] {
  const { adjustments, quote } = made;
  const layout = kind.form(formContext, {
    contract: made.subscriptionIn(dialect),
    quote,
    adjustments,
    openRequests: 0,
  });
  const form = kindModal(formContext, kind, layout);
  const redrawn = layout.blocks
    .flatMap((block) => (block && block.type === 'actions' ? block.elements : []))
    .flatMap((control) => {
      const draw = kind.controls?.[control.action_id ?? ''];
      if (!draw || control.type !== 'radio_buttons') return [];
      return control.options
        .slice(1)
        .map(({ value = '' }): [string, View] => [
          `${kind.verb} form (${value})`,
          kindModal(formContext, kind, draw(formContext, layout.subject, value, adjustments)),
        ]);
    });
  return [[`${kind.verb} form`, form], ...redrawn];
}
