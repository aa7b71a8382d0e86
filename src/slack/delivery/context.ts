import type { WebClient } from '@slack/web-api';
import type { Desk } from '../../desk/core/context.js';
import type { Failure } from '../../domain/failure.js';
import type { ChannelMembers } from '../channel-members.js';
import type { Routes } from '../routes.js';

type SlackSource = 'posting' | 'channel' | 'socket';

/** Where delivery reports whether Slack works. Undefined for a source means that it does. */
export interface SlackHealth {
  report(outcomes: Partial<Record<SlackSource, { failure: Failure } | undefined>>): Promise<void>;
  isFailing(source: SlackSource): Promise<boolean>;
}

export interface DeliveryContext {
  desk: Desk;
  slack: WebClient;
  routes: Routes;
  health: SlackHealth;
  members: ChannelMembers;
}
