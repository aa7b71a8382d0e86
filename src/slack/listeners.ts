// The entry points for everything that Slack sends: commands, clicks, form submissions, shortcuts and events. This file
// registers the listeners, and the other files in this folder handle each interaction.

import type { App } from '@slack/bolt';
import { runCommand } from '../commands/run-command.js';
import { findCustomersIn } from '../commands/shortcut.js';
import { recipientOptions } from '../desk/decisions/forms/recipient-search.js';
import { handleSubmit } from '../desk/decisions/forms/submit-form.js';
import { logAccess } from '../desk/records/access-log.js';
import type { Tasks } from '../runtime/tasks.js';
import { Caller, type Services } from './caller.js';
import { handleClick } from './click.js';
import { Outbox } from './delivery/outbox.js';
import { FIND_CUSTOMER } from './manifest.js';
import { ClickPayload, Deletion, OptionsPayload, ShortcutPayload, SubmitPayload } from './payloads.js';

export function registerListeners(app: App, services: Services, tasks: Tasks): void {
  // Track running listeners so that shutdown can wait for them, which Bolt's own stop() does not do.
  app.use(({ next }) => tasks.track(next()));
  app.error(async (err) => services.desk.log.error({ err }, 'a listener failed'));

  listenForCommands(app, services);
  listenForClicks(app, services);
  listenForSubmissions(app, services);
  listenForShortcut(app, services);
  listenForRecipientSearch(app, services);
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
    await Caller.serve(services, origin, (caller) => runCommand(caller, command.text ?? ''));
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
    await Caller.serve(services, origin, (caller) => handleClick(caller, click));
  });
}

function listenForSubmissions(app: App, { desk, home }: Services): void {
  app.view({ type: 'view_submission' }, async ({ body, ack }) => {
    const stopTimer = desk.metrics.ackSeconds.startTimer();
    const payload = SubmitPayload.parse(body);
    const { response, accepted } = await handleSubmit(desk, payload);
    await ack(response);
    stopTimer();
    if (accepted) await home.refresh(payload.user.id);
  });
}

function listenForShortcut(app: App, services: Services): void {
  app.shortcut(FIND_CUSTOMER, async ({ body, ack }) => {
    await ack();
    const { user, trigger_id, channel, message } = ShortcutPayload.parse(body);
    const origin = { person: user, triggerId: trigger_id, channelId: channel.id };
    await Caller.serve(services, origin, (caller) => findCustomersIn(caller, message));
  });
}

function listenForRecipientSearch(app: App, services: Services): void {
  app.options('recipient', async ({ body, ack }) => {
    const { user, value } = OptionsPayload.parse(body);
    const { options, matches } = await recipientOptions(services, user.id, value);
    await ack({ options });
    await logAccess(
      services.desk,
      { actor: user.id, place: 'modal', action: 'lookup', what: 'customers' },
      matches.map(({ id }) => id),
    );
  });
}

function listenForEvents(app: App, { desk, home }: Services): void {
  app.event('app_home_opened', async ({ event }) => {
    if (event.tab === 'home') await home.opened(event.user);
  });

  app.event('message', async ({ event }) => {
    const deletion = Deletion.safeParse(event).data;
    if (deletion) await new Outbox(desk).deleted(deletion.channel, deletion.ts);
  });
}
