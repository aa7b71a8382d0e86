import { within } from '../runtime/clock.js';

/** Inside the usual 30 s before SIGKILL. Whatever is cut off is recovered by the next start, as after a crash. */
const GRACE = 25_000;

/** Stops once and exits 0. A repeated signal is ignored, because npm and terminals both pass one on. */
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
