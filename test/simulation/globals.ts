import crypto from 'node:crypto';
import { syncBuiltinESMExports } from 'node:module';

// Node's Request, Response and AbortSignal are built on streams and real timers, which cost a fifth of a seed's time.
// No call here leaves the process, and `Network` decides which ones time out, so plain objects are enough.

class PlainRequest {
  constructor(url, { method, headers, body }) {
    Object.assign(this, { url, method, headers, content: body });
  }

  clone() {
    return this;
  }

  async text() {
    return this.content ?? '';
  }
}

class PlainResponse {
  static json = (body, init) => new PlainResponse(JSON.stringify(body), init);

  constructor(content, { status = 200, headers } = {}) {
    Object.assign(this, { content, status, ok: status >= 200 && status < 300, headers: new Headers(headers) });
  }

  async text() {
    return `${this.content ?? ''}`;
  }

  async arrayBuffer() {
    return Buffer.from(await this.text());
  }
}

class IdleAbortController {
  signal = { aborted: false };
}

/** Replaces globals with fast, deterministic ones that follow `clock`. Returns a function that restores them. */
export function replaceGlobals(clock) {
  const { clearTimeout } = globalThis;
  let forms = 0;
  const replacements = [
    // Libraries pause with setTimeout; here those pauses pass in simulated time too.
    [globalThis, 'setTimeout', (run, delay, ...args) => clock.after(delay, () => run(...args))],
    [globalThis, 'clearTimeout', (timer) => (typeof timer === 'function' ? timer() : clearTimeout(timer))],
    [globalThis, 'Request', PlainRequest],
    [globalThis, 'Response', PlainResponse],
    [globalThis, 'AbortController', IdleAbortController],
    [AbortSignal, 'timeout', () => undefined],
    // Kysely freezes every node of every query, which is slow and guards only its own code.
    [Object, 'freeze', (object) => object],
    // A form's id decides ties between operations, so it has to follow the seed too.
    [crypto, 'randomUUID', () => `form-${++forms}`],
  ];
  const install = (all) => {
    for (const [owner, name, value] of all) owner[name] = value;
    syncBuiltinESMExports();
  };
  const real = replacements.map(([owner, name]) => [owner, name, owner[name]]);
  install(replacements);
  return () => install(real);
}
