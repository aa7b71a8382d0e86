// A topic is one kind of channel message. The outbox stores only a topic's ids and figures. Names, amounts and mentions
// are loaded when the message is sent, and again each time that it is redrawn.

import { z } from 'zod';
import { withoutContacts } from '../../domain/mask.js';
import type { Db } from '../../store/schema.js';
import { actions, type Block, type Maybe, type RenderedMessage } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import type { Desk } from './context.js';
import * as messages from './outbox.js';
import { type Message, type NewMessage, Priority, type StoredTopic } from './outbox.js';
import { type Recipients, withStandIns } from './stand-ins.js';

/** The stored message that is being rendered. It has a `ts` once it has been posted. */
export type MessageRef = Pick<Message, 'key' | 'topic' | 'copyOf'> &
  Partial<Pick<Message, 'ts' | 'parentKey' | 'position' | 'channel'>>;

interface TopicParts<Shape extends z.ZodRawShape, Data> {
  /** `type` and `fields` are stored, so a later release may only add optional fields. */
  type: string;
  fields: Shape;
  /**
   * Loads what the view needs, or gives undefined if the message is no longer worth sending. `asStored` suits a topic
   * with nothing to load. The data must hold no functions, because it is cloned to mask its contact details.
   */
  load(desk: Desk, fields: z.infer<z.ZodObject<Shape>>, message: MessageRef): Promise<Data | undefined>;
  /**
   * The Slack ids to mention, which `view` receives as `to`. See `recipients.ts`. Approvers stand in for whoever is away,
   * and whoever cannot see the channel gets a direct message, so a topic need not mind either.
   */
  recipients?(desk: Desk, data: Data): Promise<string[]>;
  /** Whether the message is this recipient's own news, which stays with them while they are away. */
  isPersonal?(data: Data, userId: string): boolean;
  /** The approvers who may not do what the message asks, such as a proposal's authors. They never stand in. */
  cannotAct?(data: Data): string[];
  view(ui: Ui, data: Data, to: string[]): RenderedMessage | undefined;
  /** Whether someone still has to act on the message. If so, it is posted again after it is deleted. */
  isWaiting?(data: Data): boolean;
  /** The buttons to keep if Slack refuses the full view, and only its summary line can be sent. */
  essentialButtons?(ui: Ui, data: Data): Parameters<typeof actions>;
  /** Also shows a thread reply in the channel, since few people follow a thread. */
  alsoInChannel?: boolean;
  afterPost?(desk: Desk, data: Data, channel: string): Promise<void>;
}

/** A message whose data is loaded, as delivery sees it. */
export interface Content {
  isWaiting: boolean;
  alsoInChannel: boolean;
  recipients(): Promise<Recipients>;
  view(ui: Ui, to: string[]): RenderedMessage | undefined;
  essentialButtons(ui: Ui): Maybe<Block>;
  afterPost(channel: string): Promise<void>;
}

export interface Topic {
  type: string;
  contentOf(desk: Desk, message: MessageRef): Promise<Content | undefined>;
}

export const asStored = async <Fields>(_: Desk, fields: Fields) => fields;

/**
 * Defines a topic. List it in its feature's `index.ts`, and queue a message with
 * `queueMessage(desk, tx, topic.of(fields), …)`.
 */
export function defineTopic<Shape extends z.ZodRawShape, Data extends object = z.infer<z.ZodObject<Shape>>>(
  parts: TopicParts<Shape, Data>,
) {
  const { type } = parts;
  const schema = z.object(parts.fields);
  const view = (ui: Ui, data: Data, to: string[] = []) => parts.view(ui, withoutContacts(data), to);
  return {
    type,
    of: (fields: z.infer<typeof schema>): StoredTopic => ({ type, ...fields }),
    view,
    async contentOf(desk: Desk, message: MessageRef): Promise<Content | undefined> {
      const data = await parts.load(desk, schema.parse(message.topic), message);
      if (data === undefined) return undefined;
      return {
        isWaiting: parts.isWaiting?.(data) ?? false,
        alsoInChannel: parts.alsoInChannel ?? false,
        recipients: async () =>
          withStandIns(desk, (await parts.recipients?.(desk, data)) ?? [], {
            isPersonal: (userId) => parts.isPersonal?.(data, userId) ?? false,
            cannotAct: parts.cannotAct?.(data) ?? [],
          }),
        view: (ui, to) => view(ui, data, to),
        essentialButtons: (ui) => actions(...(parts.essentialButtons?.(ui, data) ?? [])),
        afterPost: async (channel) => parts.afterPost?.(desk, data, channel),
      };
    },
  };
}

/**
 * Queues a message, which is sent once `commit` ends the transaction. A key is queued only once, so it should name the
 * occasion. With a `parentKey`, the message is a reply in that message's thread. Returns false if the key was not new.
 */
export const queueMessage = (
  { clock, settings }: Desk,
  tx: Db,
  topic: StoredTopic,
  {
    channel = settings.SLACK_CHANNEL_ID,
    priority = Priority.news,
    ...place
  }: Pick<NewMessage, 'key' | 'parentKey' | 'position'> & Partial<Pick<NewMessage, 'channel' | 'priority'>>,
) => messages.queue(tx, { ...place, topic, channel, priority }, clock.now());
