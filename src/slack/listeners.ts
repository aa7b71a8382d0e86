// The entry points for everything that Slack sends: commands, clicks, submitted forms, shortcuts and events. Each is
// acknowledged, parsed, and handed to the feature that declares it.

import type { App } from '@slack/bolt';
import type { Caller } from '../desk/core/caller.js';
import { uiFor } from '../desk/core/context.js';
import type { Click } from '../desk/core/feature.js';
import type { Tasks } from '../runtime/tasks.js';
import { MORE_MENU, simpleMessage } from '../ui/blocks.js';
import { type Services, SlackCaller } from './caller.js';
import { afterDeletion } from './delivery/fallback.js';
import { ClickPayload, Deletion, OptionsPayload, ShortcutPayload, SubmitPayload } from './payloads.js';
import type { Routes } from './routes.js';
import { handleSubmit } from './submit.js';
import { words } from './words.js';

export function registerListeners(app: App, services: Services, tasks: Tasks): void {
  // Track running listeners so that shutdown can wait for them, which Bolt's own stop() does not do.
  app.use(({ next }) => tasks.track(next()));
  app.error(async (err) => services.desk.log.error({ err }, 'a listener failed'));

  listenForCommands(app, services);
  listenForClicks(app, services);
  listenForSubmissions(app, services);
  listenForShortcuts(app, services);
  listenForSearches(app, services);
  listenForEvents(app, services);
}

function listenForCommands(app: App, services: Services): void {
  app.command(/./, async ({ command, ack }) => {
    await ack();
    const person = { id: command.user_id, name: command.user_name };
    const origin = {
      person,
      triggerId: command.trigger_id,
      responseUrl: command.response_url,
      channelId: command.channel_id,
    };
    await SlackCaller.serve(services, origin, (caller) => services.routes.slashCommand?.(caller, command.text ?? ''));
  });
}

function listenForClicks(app: App, services: Services): void {
  app.action(/./, async ({ body, ack }) => {
    await ack();
    const { user, trigger_id, response_url, container, channel, view, actions } = ClickPayload.parse(body);
    const [{ action_id, value, selected_option }] = actions;
    const origin = {
      person: user,
      triggerId: trigger_id,
      responseUrl: response_url ?? undefined,
      modalId: view?.type === 'modal' ? view.id : undefined,
      modalHash: view?.hash,
      channelId: channel?.id,
      ephemeral: container?.is_ephemeral,
      messageTs: container?.message_ts,
    };
    const click = {
      actionId: action_id,
      value: selected_option?.value ?? value ?? '',
      metadata: view?.private_metadata,
    };
    await SlackCaller.serve(services, origin, (caller) => handleClick(services.routes, caller, click));
    // A click on Home shows that the tab is still open, and its row may be out of date if the click was refused.
    if (view?.type === 'home') await services.home.used(user.id);
  });
}

function handleClick(routes: Routes, caller: Caller, click: Click): Promise<unknown> {
  const [, actionId = click.actionId, value = click.value] =
    (click.actionId === MORE_MENU && /^(\S+) (.*)$/s.exec(click.value)) || [];
  return (
    routes.buttonFor(actionId)?.(caller, value, { ...click, actionId, value }) ??
    caller.reply(simpleMessage(words[caller.ui.locale].unknownButton))
  );
}

function listenForSubmissions(app: App, services: Services): void {
  const { desk } = services;
  app.view({ type: 'view_submission' }, async ({ body, ack }) => {
    const stopTimer = desk.metrics.ackSeconds.startTimer();
    const payload = SubmitPayload.parse(body);
    const { response, isFinished } = await handleSubmit(services, payload);
    await ack(response);
    stopTimer();
    if (isFinished) desk.refreshHome(payload.user.id);
  });
}

function listenForShortcuts(app: App, services: Services): void {
  for (const [callbackId, handler] of services.routes.shortcuts)
    app.shortcut(callbackId, async ({ body, ack }) => {
      await ack();
      const { user, trigger_id, channel, message } = ShortcutPayload.parse(body);
      const origin = { person: user, triggerId: trigger_id, channelId: channel.id };
      await SlackCaller.serve(services, origin, (caller) => handler(caller, message));
    });
}

function listenForSearches(app: App, { desk, routes, locales }: Services): void {
  for (const [actionId, search] of routes.searches)
    app.options(actionId, async ({ body, ack }) => {
      const { user, value } = OptionsPayload.parse(body);
      const ui = locales.of(user.id).then((locale) => uiFor(desk, locale));
      const { shown: options, after } = await search(desk, ui, user.id, value);
      await ack({ options });
      await after();
    });
}

function listenForEvents(app: App, services: Services): void {
  app.event('app_home_opened', async ({ event }) => {
    if (event.tab === 'home') await services.home.opened(event.user);
  });
  app.event('message', async ({ event }) => {
    const deletion = Deletion.safeParse(event).data;
    if (deletion) await afterDeletion(services, deletion.channel, deletion.ts);
  });
}
