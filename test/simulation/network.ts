import { fault } from '../../src/sandbox/faults.js';

const TIMEOUT = 10_000;
const LATEST_LANDING = 60_000;

const isLaterPage = ({ toBootpay, incoming }) => toBootpay && Number(incoming.url.searchParams.get('page')) > 1;

export const failure = (code) => new TypeError('fetch failed', { cause: Object.assign(new Error(code), { code }) });

/** Holds every call until the simulation moves it one leg (to its server, or back), so any interleaving can happen. */
export class Network {
  flights = [];
  lateWrites = [];
  /** The calls that a gateway repeated, and the desk did not. */
  repeats = new Set();
  faultRate = 0;
  /** A pattern of routes that fail every time for a while, since retries would hide faults that are independent. */
  outage = undefined;
  /**
   * A hook that runs once, just before the next write reaches Bootpay. If the hook returns a reply or an error, the desk
   * gets that instead, and Bootpay never receives the write.
   */
  beforeWrite = undefined;

  constructor({ bootpay, slack, clock, random, onServed, onLost, onRateLimited }) {
    Object.assign(this, { bootpay, slack, clock, random, onServed, onLost, onRateLimited });
  }

  fetchFor(process) {
    return async (input, init = {}) => {
      process.step();
      // ky passes a Request; Slack's client passes a URL and a string.
      const { url, method, headers } = input instanceof Request ? input : { ...init, url: `${input}` };
      const body = Buffer.from(input instanceof Request ? await input.text() : `${init.body ?? ''}`);
      const incoming = { method, url: new URL(url), headers: Object.fromEntries(new Headers(headers)), body };
      const toBootpay = incoming.url.pathname.startsWith('/v1/');
      // A modal or a private reply changes nothing, so holding it would only slow the people down.
      const held = toBootpay || /chat\.|conversations\./.test(incoming.url.pathname);
      const reply = held
        ? await new Promise((resolve, reject) =>
            this.flights.push({ incoming, toBootpay, resolve, reject, sentAt: this.clock.time }),
          )
        : await this.slack.handle(incoming);
      process.step();
      return new Response(reply.body, reply);
    };
  }

  async serve({ incoming, toBootpay }) {
    const outcome = await (toBootpay ? this.bootpay : this.slack).handle(incoming);
    if (toBootpay) this.onServed(this.bootpay.calls.at(-1));
    return outcome;
  }

  /** Moves one call to its server, or one reply back. */
  async advance() {
    const flight = this.random.pick(this.flights);
    if (flight.outcome) return this.finish(flight);
    if (this.outage?.test(flight.incoming.url.pathname)) {
      flight.outcome = await fault.badGateway();
      return;
    }
    const isWrite = flight.toBootpay && flight.incoming.method !== 'GET';
    if (isWrite && this.beforeWrite) {
      const instead = this.beforeWrite();
      this.beforeWrite = undefined;
      flight.outcome = await (instead ?? this.serve(flight));
      return;
    }
    if (!this.random.chance(isWrite ? 3 * this.faultRate : this.faultRate)) {
      flight.outcome = await this.serve(flight);
      return;
    }
    const mishaps = [
      () => failure('ECONNREFUSED'),
      () => failure('ECONNRESET'),
      () => fault.badGateway(),
      () => this.rateLimit(flight),
      async () => (await this.serve(flight)) && failure('ECONNRESET'),
      async () => (await this.serve(flight)) && fault.badGateway(),
      ...(isWrite ? [() => this.landLater(flight), () => this.loseToRival(flight)] : []),
      // An adjustment cannot be read back, so no desk could detect a false reply about one.
      ...(isWrite && !flight.incoming.url.pathname.endsWith('adjustments') ? [() => fault.reply({ status: 0 })()] : []),
      ...(isWrite && this.takesOnce(flight.incoming) ? [() => this.repeatAtGateway(flight)] : []),
    ];
    flight.outcome = await this.random.pick(mishaps)();
  }

  /** A call for a list's second page or beyond that has yet to arrive. */
  laterPage = () => this.flights.find((flight) => !flight.outcome && isLaterPage(flight));

  async rateLimit(flight) {
    if (isLaterPage(flight)) await this.onRateLimited();
    flight.outcome = await fault.rateLimited(this.random.int(1, 20))();
    return flight.outcome;
  }

  /** Whether repeating a write is harmless. Bootpay repeats an adjustment, a new price or an immediate transfer. */
  takesOnce({ url, body }) {
    const transferred =
      url.pathname.endsWith('/transfer') && this.bootpay.shop.plan(JSON.parse(body).order_subscription_id);
    return !/adjustments$|order_subscriptions\/\w+$/.test(url.pathname) && !transferred?.transfersAtOnce;
  }

  async repeatAtGateway(flight) {
    await this.serve(flight);
    const answer = await this.serve(flight);
    this.repeats.add(this.bootpay.calls.at(-1));
    return answer;
  }

  async loseToRival({ incoming }) {
    await this.onLost(incoming.url.pathname.split('/')[3]);
    return failure('ECONNRESET');
  }

  landLater(flight) {
    this.lateWrites.push({ ...flight, landsAt: this.clock.time + this.random.int(0, LATEST_LANDING) });
    return failure('ETIMEDOUT');
  }

  finish(flight) {
    this.flights.splice(this.flights.indexOf(flight), 1);
    if (flight.outcome instanceof Error) flight.reject(flight.outcome);
    else flight.resolve(flight.outcome);
  }

  /** After time has passed: slow calls time out, and late writes land. */
  async catchUp() {
    for (const flight of this.flights.filter(({ sentAt }) => this.clock.time - sentAt >= TIMEOUT)) {
      if (!flight.outcome && this.random.chance(50)) await this.serve(flight);
      flight.outcome = failure('ETIMEDOUT');
      this.finish(flight);
    }
    const landing = this.lateWrites.filter(({ landsAt }) => landsAt <= this.clock.time);
    this.lateWrites = this.lateWrites.filter((write) => !landing.includes(write));
    for (const write of landing) await this.serve(write);
  }
}
