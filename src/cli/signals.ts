import { within } from '../runtime/clock.js';

/** How long shutdown may take, within the usual 30 s before SIGKILL. The next start recovers any unfinished work. */
const GRACE = 25_000;

/**
 * On SIGTERM or SIGINT, runs `stop` once and exits. Repeats are ignored, because npm and the terminal both send the
 * signal.
 */
export function stopOnSignal(stop: () => Promise<void>): void {
  let stopping = false;
  const handle = async () => {
    if (stopping) return;
    stopping = true;
    await within(GRACE, stop()).catch((error) => {
      console.error(error);
      process.exit(1);
    });
    process.exit(0);
  };
  process.on('SIGTERM', handle).on('SIGINT', handle);
}
