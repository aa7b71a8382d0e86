// The parts that make up a kind of write: its command, buttons, form and text. Each kind's `index.ts` passes them to
// `defineRequestAction` or `defineSubscriptionAction`. The `rules` part is described in `kind.ts`.

import { z } from 'zod';
import type { Action, RequestAction, SubscriptionAction } from '../domain/action.js';
import type { KnownAdjustment } from '../domain/adjustment.js';
import type { Part } from '../domain/money.js';
import type { Result } from '../domain/operation.js';
import type { Request, RequestKind, RequestStatus } from '../domain/request.js';
import type { SubscriptionStatus } from '../domain/subscription.js';
import type { Locale } from '../i18n/words.js';
import type { Vocabulary } from '../parser/command-definition.js';
import type { Line } from '../parser/line.js';
import type { Block, Fact, Maybe } from '../ui/blocks.js';
import type { Fields } from '../ui/fields.js';
import type { FormContext, FormLayout, Prefill } from '../ui/form.js';
import type { Ui } from '../ui/format.js';
import type { RequestRules, SubscriptionContext, SubscriptionRules } from './kind.js';

/** The text that every kind of write must provide in each language. A kind's `words.ts` may add more entries. */
interface Words<Type extends string> {
  /** The display name of each action `type` that the kind stores, used on screens and in the audit log. */
  names: Record<Type, string>;
  /** The label of the button that opens the kind's form. Also the default label of the form's submit button. */
  button: string;
  /** The title of the kind's form. Slack shows at most 24 characters. */
  title: string;
  /** The form's title for a proposer, if `title` would suggest that the decision is theirs. */
  proposalTitle?: string;
  /** The description of the kind's command in `/subs help`. */
  help: string;
  /** The label before the approvers' names on a decided request's card, such as "Approved by". */
  by?: string;
}

/** A submitted form: the entered values (`fields`), the form context, and the subscription's known adjustments. */
export interface Answers extends FormContext {
  fields: Fields;
  adjustments: KnownAdjustment[];
  /** True when the submitted form is the confirmation step, or when an approver is reviewing a proposal. */
  confirming: boolean;
}

/**
 * The input to a kind's `review`. It has no `fields`, because the review also runs when an approver opens a proposal,
 * before anything is submitted.
 */
export type ReviewContext = Omit<Answers, 'fields'>;

/** What the user must confirm after submitting a form and before the action is accepted. */
export interface Review<Own = Action> {
  /** Warnings for the user. Falsy entries are ignored; if any warning remains, a confirmation step is shown. */
  warnings: Maybe<string>[];
  /** Like `warnings`, for what must be confirmed but puts no money at risk. */
  notes?: Maybe<string>[];
  /** The action that the confirmation step suggests, if it differs from the action that the user entered. */
  offer?: Own;
  /** Extra inputs for the confirmation step. The kind's `amend` reads their values. */
  inputs?: Maybe<Block>[];
  /** The amount that the user must still enter in `inputs`. The confirmation step shows that amount as unknown. */
  open?: Part;
}

/** What a kind of write adds to the messages and approval forms that show one of its actions. */
export interface Presentation {
  /** The action's display name, when the default for its type does not fit. */
  name?: string;
  /** Label and value pairs that describe the action. Anyone in the channel can see them. A label may be empty. */
  facts?: Fact[];
  /** Label and value pairs that only the second approver sees, such as contact details. */
  privateFacts?: Fact[];
  /** The explanation of the action's effect from the author's form, repeated for approvers who do not see that form. */
  caution?: string;
  /** Says what became of the contract once the write has taken effect, in place of the general "Done". */
  done?: string;
  /** Builds an editable form for the second approver. Define this only if that approver may change the amounts. */
  secondForm?(formContext: FormContext, known: KnownAdjustment[]): FormLayout | undefined;
}

/**
 * How the ledger and the statement name the entries of a kind of write. `kind` is stored, so never change it after a
 * release. If customers can request the same change, use that `RequestKind`, which already has a label; otherwise
 * choose a new `kind` and give it a `label`.
 */
type LedgerKind =
  | { kind: RequestKind }
  | {
      kind: string;
      label: Record<Locale, string>;
      /** True when the write changes later bills and moves no cash now. */
      isPromised?: boolean;
    };

/** How a kind of write is asked for in `/subs`. The customer, the product and a reason are read for every kind. */
export interface ActionCommand {
  /** The documented words for the command, with the Korean one first. */
  aliases: [string, ...string[]];
  words: Vocabulary;
  /** True if the write can be given a date, in `prefill.start`. */
  canWait?: boolean;
  /** Takes a reason that is typed without "because". */
  reason?(line: Line): string | undefined;
  /** Takes from the line only what the form has a field for. Returns false if the line does not ask for this write. */
  read(line: Line): false | { prefill?: Prefill; about?: string };
}

/** The parts that every kind of write has. `Own` is the type of the kind's stored action. */
interface CommonParts<Own extends Action> {
  /**
   * The kind's identifier: its button's action id, its form's name and its English command. Never change a released
   * verb, because existing Slack messages carry it.
   */
  verb: string;
  words: Record<Locale, Words<Own['type']>>;
  /** The kind's typed command. Its English word is `verb`. */
  command: ActionCommand;
  /** True to offer this kind of write as a way to deal with an unpaid bill. */
  forUnpaid?: boolean;
  style?: 'primary' | 'danger';
  /**
   * Builds the action from a submitted form. `subject` is the state that `form` returned, and must be parsed again.
   * Report invalid input with `answers.fields.fail`; the return value is ignored if any field has an error.
   */
  read(subject: unknown, answers: Answers): Own | undefined;
  /** Lists the warnings that the user must confirm before the action is accepted. */
  review?(action: Own, answers: ReviewContext): Review<Own>;
  /** Updates the action with the values entered in the extra `inputs` that `review` added to the confirmation step. */
  amend?(action: Own, fields: Fields): Own;
  /** Describes the action for messages and approval forms. `result` is set once the write has taken effect. */
  presenter?(action: Own, ui: Ui, result?: Result): Presentation;
}

/** The parts of a kind of write that decides a customer's request, such as approve or reject. */
interface RequestParts<Own extends Action> extends CommonParts<Own> {
  /** Whether the action is available for a request in this status. */
  allows(status: RequestStatus): boolean;
  /** True when the action rejects or withdraws the request, and so moves no money and changes no contract. */
  isDecline?: boolean;
  /** True to show the kind's button only in the request's Details view, not on the request's card. */
  inDetailsOnly?: boolean;
  /**
   * Returns a message for the user if the action is impossible for this request, regardless of the request's status.
   */
  obstacle?(ui: Ui, request: Pick<Request, 'dialect'> & Partial<Request>): string | undefined;
  /** The label of the kind's button on this request, if the usual label does not fit. */
  buttonOn?(ui: Ui, request: Request): string | undefined;
  form(formContext: FormContext, request: Request): FormLayout;
  rules(action: Own): RequestRules;
}

/** The parts of a kind of write that changes a subscription directly, such as pause or terminate. */
interface SubscriptionParts<Own extends Action> extends CommonParts<Own> {
  ledger: LedgerKind;
  /** Whether the action is available for a subscription in this status. */
  allows(status: SubscriptionStatus): boolean;
  /** True when the action involves no amounts. Only such actions are offered on subscriptions that are not in won. */
  moneyless?: boolean;
  /** Extra data to load before the form opens: the billing state (`contract.billing`), or that and the `quote`. */
  needs?: 'quote' | 'bills';
  /**
   * Marks the action as a retention offer. It gets a button on quotes and customers' pages, which opens the form with
   * `prefill`. An offer that is still only proposed is cancelled when a request to end the contract is approved.
   */
  offer?: { label: Record<Locale, string>; prefill?: Prefill };
  form(formContext: FormContext, subscriptionContext: SubscriptionContext): FormLayout;
  /** Handlers for interactive elements inside the form, by action id. Each handler returns the re-rendered form. */
  controls?: Record<
    string,
    (formContext: FormContext, subject: unknown, value: string, known: KnownAdjustment[]) => FormLayout
  >;
  rules(action: Own, result?: Result): SubscriptionRules;
}

export type RequestActionKind = RequestParts<Action> & { on: 'request'; types: string[] };
export type SubscriptionActionKind = SubscriptionParts<Action> & { on: 'subscription'; types: string[] };
export type ActionKind = RequestActionKind | SubscriptionActionKind;

/** The `type` literal of an action's schema, or of each member when the schema is a discriminated union. */
function typesOf(shape: unknown): string[] {
  if (shape instanceof z.ZodDiscriminatedUnion) return shape.options.flatMap(typesOf);
  const type: unknown = shape instanceof z.ZodObject && shape.shape.type;
  if (type instanceof z.ZodLiteral) return [...type.values].map(String);
  throw new Error('The stored shape of a write needs a literal `type`');
}

/**
 * Wraps a kind's functions so that each first parses the generic `Action` with the kind's own schema. This lets one
 * table hold all kinds under one type.
 */
const withSchemaParsing = <Own extends Action, Rules>(
  shape: z.ZodType<Own>,
  parts: CommonParts<Own> & { rules(action: Own, result?: Result): Rules },
) => ({
  types: typesOf(shape),
  rules: (action: Action, result?: Result) => parts.rules(shape.parse(action), result),
  review: (action: Action, answers: ReviewContext) => parts.review?.(shape.parse(action), answers) ?? { warnings: [] },
  amend: (action: Action, fields: Fields) => parts.amend?.(shape.parse(action), fields) ?? action,
  presenter: (action: Action, ui: Ui, result?: Result) => parts.presenter?.(shape.parse(action), ui, result) ?? {},
});

/** Defines a kind of write that decides a request. `shape` is the zod schema of the stored action. */
export const defineRequestAction = <Own extends RequestAction>(
  shape: z.ZodType<Own>,
  parts: RequestParts<Own>,
): ActionKind => ({
  ...parts,
  ...withSchemaParsing(shape, parts),
  on: 'request',
});

/** Defines a kind of write that changes a subscription. `shape` is the zod schema of the stored action. */
export const defineSubscriptionAction = <Own extends SubscriptionAction>(
  shape: z.ZodType<Own>,
  parts: SubscriptionParts<Own>,
): ActionKind => ({
  ...parts,
  ...withSchemaParsing(shape, parts),
  on: 'subscription',
});
