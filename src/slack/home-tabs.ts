import type { WebClient } from '@slack/web-api';
import { type Desk, uiFor } from '../desk/core/context.js';
import type { HomeTab } from '../desk/core/feature.js';
import { errorName } from './api.js';
import { withRetries } from './delivery/errors.js';
import type { Locales } from './directory.js';

/**
 * Publishes Home tabs. Each user's tab is published one call at a time, so that an older view never overwrites a newer
 * one.
 */
export class HomeTabs {
  private readonly publishing = new Map<string, { again: boolean }>();
  private readonly justOpened = new Set<string>();

  constructor(
    private readonly desk: Desk,
    private readonly slack: WebClient,
    private readonly locales: Locales,
    private readonly tab: HomeTab | undefined,
  ) {}

  async opened(userId: string): Promise<void> {
    this.justOpened.add(userId);
    await this.used(userId);
  }

  async used(userId: string): Promise<void> {
    await this.tab?.opened(this.desk, userId);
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
    const { desk, tab } = this;
    if (!tab || !(await tab.isUsedBy(desk, userId))) return;
    const justOpened = this.justOpened.delete(userId);
    const ui = { ...uiFor(desk, await this.locales.of(userId)), reader: userId };
    const { shown: view, after } = await tab.draw(desk, ui, userId, justOpened);
    await withRetries(() => this.slack.views.publish({ user_id: userId, view }));
    await after();
  }
}
