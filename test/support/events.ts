import { eventsAfter } from '../../src/store/report-events.js';
import { storeAt } from './database.js';

/** Lets the desk catch up with the shop, and returns the events since the last call. */
export async function newEvents(world) {
  await world.synced();
  world.store ??= await storeAt(world.databaseUrl);
  const events = await eventsAfter(world.store.db, world.cursor ?? 0);
  world.cursor = events.at(-1)?.id ?? world.cursor;
  return events;
}

export const newTypes = async (world) => (await newEvents(world)).map(({ type }) => type);
