import { SimulatedUser } from '../../src/sandbox/local-slack/person.js';
import { OPS, textOf } from '../support/stage.js';
import { demand } from './violation.js';

const INVARIANT = 'no total is shown as exact while the copy is incomplete';
const FROM_THE_START = Number.NEGATIVE_INFINITY;
const TABLES = { invoices: 'shop_bills', plans: 'shop_subscriptions', changes: 'shop_requests' };

function listTotal(text) {
  const [, digits] = /^.* · ([\d,]+) in all/.exec(text) ?? [];
  return digits ?? (text.includes('Nothing matches.') ? '0' : undefined);
}

function activeInOverview(text) {
  const [, people, subscriptions] = /^\*Active subscribers\*\n([\d,]+)(?: · ([\d,]+) \w+)?$/m.exec(text) ?? [];
  return subscriptions ?? people;
}

const QUESTIONS = [
  { line: 'bills', records: 'invoices' },
  { line: 'list', records: 'plans' },
  { line: 'requests', records: 'changes' },
  { line: 'bills paid', records: 'invoices', state: 'paid' },
  { line: 'bills failed', records: 'invoices', state: 'failed' },
  { line: 'list active', records: 'plans', state: 'active' },
  { line: 'requests rejected', records: 'changes', state: 'rejected' },
  { line: 'overview', records: 'plans', state: 'active', totalIn: activeInOverview },
];

/** One user for each question, so that a reply's recipient identifies the question. */
export const READERS = QUESTIONS.map((_, index) => `U0READER${index}`);

/** People who ask for lists, and check each exact total against what the sandbox had. */
export class Readers {
  totals = { exact: 0, inexact: 0 };

  constructor(simulation) {
    this.simulation = simulation;
    this.questions = QUESTIONS.map((question, index) => ({
      totalIn: listTotal,
      ...question,
      person: new SimulatedUser(simulation.slack, { id: READERS[index], name: READERS[index], locale: 'en-US' }),
      /** For each record's id, the period in which it belonged in the answer. */
      spans: new Map(),
    }));
  }

  ask(question = this.simulation.random.pick(this.questions)) {
    question.reply = undefined;
    this.simulation.people.unawaited(question.person.command(question.line, OPS));
  }

  /** Returns the replies that gave no exact total. */
  async askForWholeLists() {
    const whole = this.questions.filter(({ state }) => !state);
    for (const question of whole) this.ask(question);
    await this.simulation.rest();
    await this.simulation.carry(10_000);
    return whole.map(({ line, reply = `no reply to ${line}` }) => reply).filter((text) => !listTotal(text));
  }

  /** Must run before each move of the clock, and once before the desk's first call. */
  watchShop() {
    const { shop, clock } = this.simulation;
    for (const { records, state, spans } of this.questions) {
      const belongs = (record) => record && (!state || record.state === state);
      for (const [id, span] of spans) if (!belongs(shop[records].get(id))) span.until ??= clock.time;
      for (const record of shop[records].values())
        if (belongs(record) && !spans.has(record.id))
          spans.set(record.id, { from: this.hasWatched ? clock.time : FROM_THE_START });
    }
    this.hasWatched = true;
  }

  async checkReplies() {
    const { workspace } = this.simulation.slack;
    for (const message of workspace.messages.filter(({ visibleTo }) => READERS.includes(visibleTo))) {
      // A bill in somebody's private list must not be mistaken for an alert about it.
      workspace.remove(message);
      const question = this.questions[READERS.indexOf(message.visibleTo)];
      question.reply = textOf(message);
      await this.check(question);
    }
  }

  async check({ line, records, state, spans, totalIn, reply }) {
    const shown = totalIn(reply);
    if (shown === undefined) {
      if (/still loading|behind Bootpay|incomplete/.test(reply)) this.totals.inexact++;
      return;
    }
    this.totals.exact++;
    const total = Number(shown.replaceAll(',', ''));
    const complain = (holds, what) => demand(holds, INVARIANT, `"${line}" ${what}: ${reply.slice(0, 200)}`);
    const lasting = [...spans].filter(([, { until }]) => until === undefined);

    const old = lasting.filter(([, { from }]) => from === FROM_THE_START).map(([id]) => id);
    complain(total >= old.length, `leaves out some of the ${old.length} that were there from the start`);
    // A deleted row can make up the number for a missing one.
    const copied = await this.simulation.store.db.selectFrom(TABLES[records]).select('id').execute();
    const missing = old.filter((id) => !copied.some((row) => row.id === id));
    complain(missing.length === 0, `was counted without ${missing}`);

    // "As of" dates a list's count and newest rows. A new status in mid-list may wait for the slow pass.
    if (state) return;
    const [, day, minute] = /As of (\d{4}-\d\d-\d\d) (\d\d:\d\d)/.exec(reply) ?? [];
    const asOf = Date.parse(`${day}T${minute}+09:00`);
    const least = lasting.filter(([, { from }]) => from < asOf).length;
    const most = [...spans.values()].filter(({ until = asOf }) => until >= asOf).length;
    complain(day, 'has no time');
    complain(total >= least && total <= most, `should count ${least} to ${most}`);
  }
}
