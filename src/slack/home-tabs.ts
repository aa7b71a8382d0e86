import type { WebClient } from '@slack/web-api';
import type { Desk } from '../desk/core/context.js';
import { uiFor } from '../desk/core/ui.js';
import { customersOnHome, homeOf, noteHomeUse, usesHome } from '../desk/home/home.js';
import { homeView, lockedHome } from '../desk/home/home-view.js';
import { logAccess } from '../desk/records/access-log.js';
import { errorName } from './api.js';
import { withRetries } from './delivery/retry.js';
import type { Locales } from './people.js';

/**
 * Publishes Home tabs. Each user's tab is published one call at a time, so that an older view never overwrites a newer
 * one.
 */
export class HomeTabs {
  private readonly publishing = new Map<string, { again: boolean }>();
  /**
   * The users who have just opened the tab. Any other publish is access-logged as a redraw, which the user may never
   * see.
   */
  private readonly justOpened = new Set<string>();

  constructor(
    private readonly desk: Desk,
    private readonly slack: WebClient,
    private readonly locales: Locales,
  ) {}

  async opened(userId: string): Promise<void> {
    await noteHomeUse(this.desk, userId);
    this.justOpened.add(userId);
    await this.refresh(userId);
  }

  async refresh(userId: string): Promise<void> {
    const underWay = this.publishing.get(userId);
    if (underWay) {
      underWay.again = true;
      return;
    }
    const turn = { again: true };
    this.publishing.set(userId, turn);
    while (turn.again) {
      turn.again = false;
      await this.publish(userId).catch((error) =>
        this.desk.log.warn({ error: errorName(error) }, 'could not publish a Home tab'),
      );
    }
    this.publishing.delete(userId);
  }

  private async publish(userId: string): Promise<void> {
    const { desk } = this;
    // Skip users who do not use the Home tab, to avoid the queries and the Slack call.
    if (!(await usesHome(desk, userId))) return;
    const what = this.justOpened.delete(userId) ? 'home' : 'redraw';
    const ui = { ...uiFor(desk, await this.locales.of(userId)), reader: userId };
    const denial = await desk.access.denial(userId, 'view');
    const home = denial ? undefined : await homeOf(desk, userId);
    const view = home ? homeView(ui, home) : lockedHome(ui, denial ?? { right: 'view' }, userId);
    await withRetries(() => this.slack.views.publish({ user_id: userId, view }));
    await logAccess(desk, { actor: userId, place: 'home', action: 'home', what }, home ? customersOnHome(home) : []);
  }
}
