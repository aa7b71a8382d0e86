import { Priority } from '../../domain/message.js';
import * as marks from '../../store/marks.js';
import * as messages from '../../store/messages.js';
import * as operations from '../../store/operations.js';
import * as requests from '../../store/requests.js';
import { commit, type Desk } from '../context.js';
import { messageKeyOf } from '../pipeline/transition.js';
import { postDigest } from './digest.js';
import { eraseOldDetails } from './erase.js';
import { remind } from './remind.js';

/** Raised by a release that changes what open cards say or offer. */
const LAYOUT = 2;

/** Open cards say "dry run" and speak one language, so they are redrawn when those settings change. */
async function restyleCards(desk: Desk): Promise<void> {
  const { locale, zone, dryRun } = desk.settings;
  const style = JSON.stringify({ locale, zone, dryRun, layout: LAYOUT });
  const drawnIn = await marks.cardStyle.get(desk.db);
  if (drawnIn === style) return;
  await commit(desk, async (tx) => {
    const keys = drawnIn ? (await requests.openIndex(tx)).map(({ key }) => key) : [];
    const waiting = await operations.liveIn(tx, ['proposed', 'unconfirmed']);
    await messages.touch(tx, [...keys, ...waiting.map(messageKeyOf)], Priority.backlog, desk.clock.now());
    await marks.cardStyle.set(tx, style);
  });
}

/** The slow, periodic work. One chore failing does not hold up the others. */
export async function doChores(desk: Desk): Promise<void> {
  for (const chore of [restyleCards, remind, postDigest, eraseOldDetails]) {
    await chore(desk).catch((err) => desk.log.error({ err, chore: chore.name }, 'chore failed and will run again'));
  }
}
