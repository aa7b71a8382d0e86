import { createServer } from 'node:http';
import { z } from 'zod';
import { SECOND } from '../domain/time.js';
import type { Locale } from '../i18n/words.js';
import { close, listen, PortTakenError } from '../runtime/listen.js';
import { createNetwork } from '../runtime/network.js';
import { phraseOf } from '../runtime/user-error.js';
import { words as runtimeWords } from '../runtime/words.js';
import { withExample } from './examples.js';
import { type Finding, fail, ok, warn } from './finding.js';
import { words } from './words.js';

const Readiness = z.object({ ready: z.boolean(), sweep: z.boolean(), leader: z.boolean() });

export async function examinePort(host: string, port: number, locale: Locale): Promise<Finding> {
  const t = words[locale].port;
  const server = createServer();
  try {
    await listen(server, port, host);
    await close(server);
    return ok(t.free(port));
  } catch (error) {
    if (!(error instanceof PortTakenError))
      return withExample('HOST', fail(t.unusable(port), runtimeWords[locale].otherPort, phraseOf(error)(locale)));
    // Doctor is often run while the desk is running, so a port held by a desk is only a warning.
    return (await isADesk(host, port))
      ? warn(t.takenByDesk(port), t.stopItFirst)
      : { ...fail(t.taken(port), runtimeWords[locale].otherPort), example: `PORT=${port === 3001 ? 3002 : 3001}` };
  }
}

async function isADesk(host: string, port: number): Promise<boolean> {
  const local = { '0.0.0.0': '127.0.0.1', '::': '::1' }[host] ?? host;
  try {
    const url = `http://${local.includes(':') ? `[${local}]` : local}:${port}/readyz`;
    const response = await createNetwork().fetch(url, { signal: AbortSignal.timeout(3 * SECOND), redirect: 'manual' });
    return Readiness.safeParse(await response.json()).success;
  } catch {
    return false;
  }
}
