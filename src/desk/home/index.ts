// The Home tab: a person's own work, which `/subs mine` also shows, and the state of the whole desk.

import { z } from 'zod';
import { keyValue } from '../../store/key-values.js';
import type { Desk } from '../core/context.js';
import type { Feature } from '../core/feature.js';
import { logAccess } from '../records/access-log.js';
import { customerOfLine, customersInWork } from './my-work.js';
import { homeOf, homeView, lockedHome } from './tab.js';

/** Set once a person has opened the Home tab. Nobody else's tab is drawn, to spare the queries and the Slack call. */
const homeUse = (userId: string) => keyValue(`uses_home:${userId}`, z.boolean());

const isUsedBy = async ({ db }: Desk, userId: string) => (await homeUse(userId).get(db)) === true;

export const home: Feature = {
  homeTab: {
    isUsedBy,
    async opened(desk, userId) {
      if (!(await isUsedBy(desk, userId))) await homeUse(userId).set(desk.db, true);
    },
    async draw(desk, ui, userId, justOpened) {
      const denial = await desk.access.denial(userId, 'view');
      if (denial) return { shown: lockedHome(ui, denial, userId), after: async () => undefined };
      const data = await homeOf(desk, userId);
      const event = { actor: userId, place: 'home', action: 'home', what: justOpened ? 'home' : 'redraw' } as const;
      const customerIds = [...customersInWork(data.work), ...data.recent.map(customerOfLine)];
      return { shown: homeView(ui, data), after: () => logAccess(desk, event, customerIds) };
    },
  },
};
