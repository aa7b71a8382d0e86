import { z } from 'zod';
import type { Action, RequestAction, SubscriptionAction } from '../domain/action.js';
import type { KnownAdjustment } from '../domain/adjustment.js';
import type { Part } from '../domain/money.js';
import type { Result } from '../domain/operation.js';
import type { Request, RequestKind, RequestStatus } from '../domain/request.js';
import type { SubscriptionStatus } from '../domain/subscription.js';
import type { Locale } from '../i18n/index.js';
import type { Block, Fact, Maybe } from '../ui/blocks.js';
import type { Fields } from '../ui/fields.js';
import type { FormContext, FormLayout, Prefill } from '../ui/form.js';
import type { Ui } from '../ui/format.js';
import type { RequestRules, SubscriptionContext, SubscriptionRules } from './kind.js';

interface Words<Type extends string> {
  /** What screens and the audit log call each `type` that the kind stores. */
  names: Record<Type, string>;
  button: string;
  title: string;
  /** Its line in `/subs help`. */
  help?: string;
  /** What a decided card puts before the names. */
  by?: string;
}

/** A submitted form, and what is known beside it. */
export interface Answers extends FormContext {
  fields: Fields;
  adjustments: KnownAdjustment[];
  /** The form is a confirming step, whose inputs have now been answered. */
  confirming: boolean;
}

/** What a review goes by. An approver's form repeats the author's review, and has no answers yet. */
export type Reviewing = Omit<Answers, 'fields'>;

/** What a person should be asked before an action is taken. */
export interface Review<Own = Action> {
  /** Any of these makes a confirming step. */
  doubts: Maybe<string>[];
  /** What the step offers, when that is not what was entered. */
  offer?: Own;
  inputs?: Maybe<Block>[];
  /** An amount that the inputs have yet to give, and that is shown as unknown meanwhile. */
  open?: Part;
}

/** How one action is shown. */
export interface Presentation {
  /** The action's display name, when the default for its type does not fit. */
  name?: string;
  facts?: Fact[];
  /** Shown to the second approver alone. */
  privateFacts?: Fact[];
  /** What its form tells the author about its effect, for an approver who gets no such form. */
  caution?: string;
  /** In place of "Done", when that would claim too much. */
  done?: string;
  /** For the second approver, when the figures can be changed. */
  secondForm?(formContext: FormContext, known: KnownAdjustment[]): FormLayout | undefined;
}

/**
 * How the ledger and the statement name a kind's entries. `kind` is stored, so a released one never changes.
 * A kind that does what a customer can also request takes that request's kind, which already has a label.
 */
type LedgerKind =
  | { kind: RequestKind }
  | {
      kind: string;
      label: Record<Locale, string>;
      /** The money is promised for later cycles, and no cash moves now. */
      isPromised?: boolean;
    };

interface Common<Own extends Action> {
  /** Its button's action id, its form's name, and its English command. Released: never changed. */
  verb: string;
  words: Record<Locale, Words<Own['type']>>;
  /** The other words for its command, the Korean one first. Without them it has no command. */
  aliases?: [string, ...string[]];
  /** More words for it, separated by spaces, that the manual need not list. */
  synonyms?: string;
  /** Words of other commands that can stand beside its own, separated by spaces. */
  goesWith?: string;
  /** It is one of the things to do about an unpaid bill. */
  forUnpaid?: boolean;
  style?: 'primary' | 'danger';
  /** It means nothing while `fields` holds errors. */
  read(subject: unknown, answers: Answers): Own | undefined;
  review?(action: Own, answers: Reviewing): Review<Own>;
  /** Reads back the inputs of its review. */
  amend?(action: Own, fields: Fields): Own;
  presenter?(action: Own, ui: Ui, result?: Result): Presentation;
}

interface RequestParts<Own extends Action> extends Common<Own> {
  allows(status: RequestStatus): boolean;
  /** It turns the request down, and so moves no money and changes no contract. */
  isDecline?: boolean;
  /** Its button is in Details, and not on the card. */
  inDetailsOnly?: boolean;
  /** Why it cannot be done to this request, whatever its status. */
  obstacle?(ui: Ui, request: Pick<Request, 'dialect'> & Partial<Request>): string | undefined;
  form(formContext: FormContext, request: Request): FormLayout;
  rules(action: Own): RequestRules;
}

interface SubscriptionParts<Own extends Action> extends Common<Own> {
  ledger: LedgerKind;
  allows(status: SubscriptionStatus): boolean;
  /** It has no amounts, so a contract that is not in won can have it too. */
  moneyless?: boolean;
  needs?: 'quote' | 'bills';
  /**
   * Marks the action as a retention offer. It gets a button on quotes and customers' pages, which opens the form with
   * `prefill`. An offer that is still only proposed is cancelled when a request to end the contract is approved.
   */
  offer?: { label: Record<Locale, string>; prefill?: Prefill };
  /** The parts of a typed command that its form starts with. Any other part is named as left out. */
  prefills?: (keyof Prefill)[];
  form(formContext: FormContext, subscriptionContext: SubscriptionContext): FormLayout;
  /** Controls inside its form, by action id. Each draws the form again. */
  controls?: Record<
    string,
    (formContext: FormContext, subject: unknown, value: string, known: KnownAdjustment[]) => FormLayout
  >;
  rules(action: Own, result?: Result): SubscriptionRules;
}

export type RequestActionKind = RequestParts<Action> & { on: 'request'; types: string[] };
export type SubscriptionActionKind = SubscriptionParts<Action> & { on: 'subscription'; types: string[] };
export type ActionKind = RequestActionKind | SubscriptionActionKind;

/** The `type` literal of a stored shape, or of each member when the shape is a discriminated union. */
function typesOf(shape: unknown): string[] {
  if (shape instanceof z.ZodDiscriminatedUnion) return shape.options.flatMap(typesOf);
  const type: unknown = shape instanceof z.ZodObject && shape.shape.type;
  if (type instanceof z.ZodLiteral) return [...type.values].map(String);
  throw new Error('The stored shape of a write needs a literal `type`');
}

/** The table holds every kind under one type, so each parses a stored action back into its own shape. */
const parsing = <Own extends Action, Rules>(
  shape: z.ZodType<Own>,
  parts: Common<Own> & { rules(action: Own, result?: Result): Rules },
) => ({
  types: typesOf(shape),
  rules: (action: Action, result?: Result) => parts.rules(shape.parse(action), result),
  review: (action: Action, answers: Reviewing) => parts.review?.(shape.parse(action), answers) ?? { doubts: [] },
  amend: (action: Action, fields: Fields) => parts.amend?.(shape.parse(action), fields) ?? action,
  presenter: (action: Action, ui: Ui, result?: Result) => parts.presenter?.(shape.parse(action), ui, result) ?? {},
});

export const defineRequestAction = <Own extends RequestAction>(
  shape: z.ZodType<Own>,
  parts: RequestParts<Own>,
): ActionKind => ({
  ...parts,
  ...parsing(shape, parts),
  on: 'request',
});

export const defineSubscriptionAction = <Own extends SubscriptionAction>(
  shape: z.ZodType<Own>,
  parts: SubscriptionParts<Own>,
): ActionKind => ({
  ...parts,
  ...parsing(shape, parts),
  on: 'subscription',
});
