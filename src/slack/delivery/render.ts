import { createHash } from 'node:crypto';
import { uiFor } from '../../desk/core/context.js';
import { type DeliveryFallback, isDirect, type Message } from '../../desk/core/outbox.js';
import { awayLines } from '../../desk/core/replies.js';
import type { Content, MessageRef } from '../../desk/core/topic.js';
import {
  context,
  isChart,
  present,
  type RenderedMessage,
  renderMessage,
  section,
  withoutCharts,
} from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { channelLink, join, lines, Markup, md, type Text } from '../../ui/markup.js';
import { words } from '../words.js';
import type { DeliveryContext } from './context.js';
import { addressesOf, asInChannel, isForOutsider } from './outsiders.js';

type Renderer = Pick<DeliveryContext, 'desk' | 'routes'>;

/** Loads a message's data through its topic. Undefined if the message is no longer worth sending. */
export function contentOf({ desk, routes }: Renderer, message: MessageRef): Promise<Content | undefined> {
  const topic = routes.topics.get(message.topic.type);
  if (!topic) throw new Error(`No feature lists the topic "${message.topic.type}"`);
  return topic.contentOf(desk, message);
}

async function nameOfThread({ desk, routes }: Renderer, ui: Ui, parentKey: string): Promise<Text[]> {
  for (const { nameThread } of routes.features) {
    const name = await nameThread?.(desk, ui, parentKey);
    if (name) return name;
  }
  return [];
}

function fallbackNote({ locale }: Ui, fallback: DeliveryFallback) {
  const { code, from } = fallback;
  const text = words[locale];
  if (!from) return context(`↪️ ${text.redrawnAs} (${code})`);
  return context(
    isForOutsider(fallback)
      ? md`↪️ ${text.notAMember} ${channelLink(from)}`
      : md`↪️ ${text.movedFrom} ${channelLink(from)} (${code})`,
  );
}

/**
 * Renders a message in two versions. `small` is for when Slack rejects the full one, since Slack has undocumented
 * limits: it drops the chart if there is one, and otherwise keeps only the summary line and the buttons.
 */
export async function render(renderer: DeliveryContext, message: Message) {
  const { parentKey, fallback, failures } = message;
  const ui = uiFor(renderer.desk);
  const content = await contentOf(renderer, asInChannel(message));
  if (!content) return undefined;
  const { to, away } = await content.recipients();
  const { mentioned, outsiders } = await addressesOf(renderer, message, to);
  const drawn = content.view(ui, mentioned);
  if (!drawn) return undefined;
  const notes = present([
    awayLines(ui, away),
    outsiders.length > 0 && `✉️ ${words[ui.locale].sentDirectly(outsiders.length)}`,
  ]);
  // A thread reply names what it is about, because the delivery fallback may post it outside its thread.
  const name = parentKey ? await nameOfThread(renderer, ui, parentKey) : [];
  const [who, ...what] = name;
  const whole = renderMessage(join([who, new Markup(drawn.text), ...what]), [
    who && context(join(name)),
    ...drawn.blocks,
    notes.length > 0 && context(lines(...notes)),
    fallback && !isDirect(fallback.from ?? '') && fallbackNote(ui, fallback),
  ]);
  // After two failures the chart is dropped, because Slack may reject chart blocks with an undocumented error.
  const full = failures > 1 ? withoutCharts(whole) : whole;
  const small = (): RenderedMessage =>
    full.blocks.some(isChart)
      ? withoutCharts(full)
      : {
          text: full.text,
          blocks: present([
            section(new Markup(full.text)),
            content.essentialButtons(ui),
            context(words[ui.locale].tooLarge),
          ]),
        };
  return { content, outsiders, full, small, hash: createHash('sha1').update(JSON.stringify(full)).digest('base64url') };
}
