// The Home tab: a person's own work, which `/subs mine` also shows, and the state of the whole desk.

import { present } from '../../ui/blocks.js';
import type { Feature } from '../core/feature.js';
import { logAccess } from '../records/access-log.js';
import { customerOfLine, customersInWork } from './my-work.js';
import { deskVersion, followOpenTabs, lastDrawn, lastOpened } from './open-tabs.js';
import { homeOf, homeView, lockedHome } from './tab.js';

export const home: Feature = {
  jobs: (desk) => ({ home: followOpenTabs(desk) }),
  homeTab: {
    // A tab that was never opened is not drawn, to spare the queries and the Slack call.
    isUsedBy: async ({ db }, userId) => (await lastOpened(userId).get(db)) !== undefined,
    opened: ({ db, clock }, userId) => lastOpened(userId).set(db, clock.now()),
    async draw(desk, ui, userId, justOpened) {
      const { db } = desk;
      // The version is read first, so that a change made while the tab is drawn leaves it behind, to be drawn again.
      const version = await deskVersion(desk);
      const denial = await desk.access.denial(userId, 'view');
      if (denial)
        return {
          shown: lockedHome(ui, denial, userId),
          after: () => lastDrawn(userId).set(db, { version, customerIds: [] }),
        };
      const data = await homeOf(desk, userId);
      const event = { actor: userId, place: 'home', action: 'home', what: justOpened ? 'home' : 'redraw' } as const;
      const customerIds = present([
        ...customersInWork(data.work),
        ...data.recent.map(customerOfLine),
        ...data.plans.rows.map((operation) => customerOfLine({ operation })),
      ]);
      const after = async () => {
        // Home is redrawn after every colleague's decision. To keep the access log short, a redraw records only the
        // customers who were not on the tab before.
        const logged = justOpened ? [] : ((await lastDrawn(userId).get(db))?.customerIds ?? []);
        await logAccess(
          desk,
          event,
          customerIds.filter((id) => !logged.includes(id)),
        );
        await lastDrawn(userId).set(db, { version, customerIds });
      };
      return { shown: homeView(ui, data), after };
    },
  },
};
