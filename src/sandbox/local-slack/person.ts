import { z } from 'zod';
import { CalendarDate, controlsIn, type Field, type Option, Options } from './block-kit.js';
import { checkedView } from './methods.js';
import type { LocalSlack } from './server.js';
import { type FieldState, type Member, type OpenView, type Posted, TEAM_ID } from './workspace.js';

/**
 * A value for a form field: text, a date as `YYYY-MM-DD`, a checkbox state, an option's value or label, or an option
 * returned by a search. An empty string clears a text or a date.
 */
export type FieldValue = string | boolean | Option;

const SubmitAck = z.object({
  response_action: z.enum(['errors', 'update', 'push', 'clear']).optional(),
  errors: z.record(z.string(), z.string()).default({}),
  view: z.unknown().optional(),
});

/** A simulated Slack user. Each method acts in the local Slack, and sends the app the payload that real Slack would. */
export class SimulatedUser {
  constructor(
    private readonly slack: LocalSlack,
    readonly member: Member,
  ) {
    slack.workspace.members.set(member.id, member);
  }

  get modal(): OpenView | undefined {
    return this.stack.at(-1);
  }

  get home(): OpenView | undefined {
    return this.slack.workspace.homes.get(this.member.id);
  }

  async command(text: string, channel: string): Promise<void> {
    const { id, name } = this.member;
    const sender = { user_id: id, user_name: name, channel_id: channel, team_id: TEAM_ID };
    await this.slack.link.deliver('slash_commands', {
      command: '/subs',
      text,
      ...sender,
      trigger_id: this.trigger(),
      response_url: this.responseUrl(channel),
    });
  }

  async openHome(): Promise<void> {
    await this.event({
      type: 'app_home_opened',
      user: this.member.id,
      channel: `D${this.member.id.slice(1)}`,
      tab: 'home',
    });
  }

  async deleteMessage(message: Posted): Promise<void> {
    this.slack.workspace.remove(message);
    await this.event({ type: 'message', subtype: 'message_deleted', channel: message.channel, deleted_ts: message.ts });
  }

  /** Runs a message shortcut on a message, which may be anyone's. */
  async shortcut(callbackId: string, channel: string, message: object): Promise<void> {
    await this.interact({
      type: 'message_action',
      callback_id: callbackId,
      trigger_id: this.trigger(),
      response_url: this.responseUrl(channel),
      channel: { id: channel },
      message: { type: 'message', ...message },
    });
  }

  /**
   * Presses a button, picks an option or submits a search box. `value` also chooses among buttons with the same action
   * id.
   */
  async click(surface: Posted | OpenView, actionId: string, value?: string): Promise<void> {
    const action = actionOn(surface, actionId, value);
    if (!action) throw new Error(`There is no "${actionId}" to click`);
    const place =
      'ts' in surface
        ? {
            container: {
              type: 'message',
              message_ts: surface.ts,
              channel_id: surface.channel,
              is_ephemeral: surface.visibleTo !== undefined,
            },
            channel: { id: surface.channel },
            response_url: this.responseUrl(surface.channel, surface),
          }
        : { container: { type: 'view', view_id: surface.id }, view: viewPayload(surface) };
    await this.interact({
      type: 'block_actions',
      trigger_id: this.trigger(),
      ...place,
      actions: [action],
    });
  }

  /** Types into the open modal, by block id. */
  fill(entries: Record<string, FieldValue>, view = this.modal): void {
    for (const [blockId, entry] of Object.entries(entries)) {
      const block = view?.blocks.find((candidate) => candidate.block_id === blockId);
      if (!view || block?.type !== 'input') throw new Error(`There is no "${blockId}" to fill`);
      view.typed[blockId] = stateOf(block.element, entry);
    }
  }

  /**
   * Submits a modal and returns its field errors. A `view` that has already closed can be passed, to imitate a double
   * submit.
   */
  async submit(entries: Record<string, FieldValue> = {}, view = this.modal): Promise<Record<string, string>> {
    if (!view?.submit) throw new Error('There is no form to submit');
    this.fill(entries, view);
    const payload = { ...viewPayload(view), previous_view_id: this.stack[this.stack.indexOf(view) - 1]?.id ?? null };
    const blank = view.blocks.flatMap((block) =>
      block.type === 'input' && !block.optional && isBlank(fieldState(view, block.block_id, block.element))
        ? [block.block_id]
        : [],
    );
    view.errors = Object.fromEntries(
      blank.map((id) => [
        id,
        this.member.locale === 'ko-KR' ? '필수 항목을 입력하세요.' : 'Please complete this required field.',
      ]),
    );
    if (blank.length === 0)
      this.applySubmitAck(
        view,
        SubmitAck.parse(
          (await this.interact({ type: 'view_submission', trigger_id: this.trigger(), view: payload })) ?? {},
        ),
      );
    return view.errors;
  }

  async search(actionId: string, value: string): Promise<Option[]> {
    const view = this.modal && viewPayload(this.modal);
    return Options.parse(
      await this.interact({ type: 'block_suggestion', action_id: actionId, block_id: actionId, value, view }),
    ).options;
  }

  closeModal(): void {
    this.stack.pop();
  }

  private applySubmitAck(view: OpenView, ack: z.infer<typeof SubmitAck>): void {
    const { workspace } = this.slack;
    const { stack } = this;
    const index = stack.findIndex(({ id }) => id === view.id);
    const next = ack.view === undefined ? undefined : checkedView(workspace, ack.view);
    if (ack.response_action === 'errors') {
      const stray = Object.keys(ack.errors).find(
        (id) => !view.blocks.some((block) => block.type === 'input' && block.block_id === id),
      );
      if (stray) throw workspace.violation('an error for a missing field', stray);
      view.errors = ack.errors;
    } else if (index < 0) return;
    else if (ack.response_action === 'clear') stack.length = 0;
    else if (!next) stack.splice(index);
    else if (ack.response_action === 'update') stack[index] = workspace.opened(next, view);
    else if (index >= 2) throw workspace.violation('push_limit_reached');
    // Pushes the new view directly above the submitted one, replacing any view pushed by an earlier duplicate submit.
    else stack.splice(index + 1, 2, workspace.opened(next));
  }

  private get stack(): OpenView[] {
    return this.slack.workspace.modals.get(this.member.id) ?? [];
  }

  private trigger(): string {
    const { workspace } = this.slack;
    const id = workspace.newId('trigger');
    workspace.triggers.set(id, { userId: this.member.id, issuedAt: performance.now(), used: false });
    return id;
  }

  private responseUrl(channel: string, source?: Posted): string {
    const { workspace, origin } = this.slack;
    const id = workspace.newId('r');
    workspace.responseUrls.set(id, { userId: this.member.id, channel, source, uses: 0 });
    return `${origin}/respond/${id}`;
  }

  /**
   * Sends an interaction payload. For a Slack Connect guest, `team` is still the host workspace; only `user.team_id`
   * differs.
   */
  private interact(payload: object) {
    const { id, name, teamId = TEAM_ID } = this.member;
    return this.slack.link.deliver('interactive', {
      ...payload,
      user: { id, username: name, team_id: teamId },
      team: { id: TEAM_ID },
    });
  }

  private event(event: object) {
    return this.slack.link.deliver('events_api', { type: 'event_callback', team_id: TEAM_ID, event });
  }
}

/**
 * Builds the action payload for a control. An overflow menu entry is found by the menu's action id and the entry's
 * whole value, or, like a button, by the action id that starts the entry's value.
 */
function actionOn(surface: Posted | OpenView, actionId: string, value: string | undefined) {
  const fits = (own = '') => value === undefined || own.includes(value);
  for (const control of surface.blocks.flatMap(controlsIn)) {
    const { type, action_id } = control;
    if (control.type === 'overflow') {
      const selected_option = control.options.find((option) =>
        action_id === actionId ? option.value === value : option.value.startsWith(`${actionId} `) && fits(option.value),
      );
      if (selected_option) return { type, action_id, selected_option };
    } else if (action_id !== actionId) continue;
    else if (control.type !== 'button') return { action_id, ...stateOf(control, value) };
    else if (fits(control.value)) return { type, action_id, value: control.value };
  }
  return undefined;
}

function stateOf(field: Field, entry: FieldValue | undefined): FieldState {
  const { type } = field;
  if (type === 'plain_text_input')
    return { type, value: (typeof entry === 'string' ? entry : field.initial_value) || null };
  if (type === 'datepicker') {
    const date = entry ?? field.initial_date;
    return { type, selected_date: date ? CalendarDate.parse(date) : null };
  }
  if (type === 'checkboxes')
    return { type, selected_options: entry === undefined ? (field.initial_options ?? []) : entry ? field.options : [] };
  if (typeof entry === 'object') return { type, selected_option: entry };
  const chosen =
    'options' in field ? field.options.find(({ value, text }) => value === entry || text.text === entry) : undefined;
  if (entry && !chosen) throw new Error(`There is no option "${entry}"`);
  return { type, selected_option: chosen ?? ('initial_option' in field ? field.initial_option : undefined) ?? null };
}

const fieldState = (view: OpenView, blockId: string, field: Field) => view.typed[blockId] ?? stateOf(field, undefined);

const isBlank = ({ value, selected_date, selected_option, selected_options }: FieldState) =>
  !value && !selected_date && !selected_option && !selected_options?.length;

function viewPayload(view: OpenView) {
  const { id, hash, type, callback_id = '', private_metadata = '', blocks } = view;
  const inputs = blocks.flatMap((block) => (block.type === 'input' ? [block] : []));
  const delivered = (blockId: string, field: Field): FieldState =>
    view.losesPrefills && !view.typed[blockId]
      ? { type: field.type, value: null, selected_date: null, selected_option: null, selected_options: [] }
      : fieldState(view, blockId, field);
  const values = Object.fromEntries(
    inputs.map(({ block_id, element }) => [block_id, { [element.action_id]: delivered(block_id, element) }]),
  );
  return { id, hash, type, callback_id, private_metadata, blocks, team_id: TEAM_ID, state: { values } };
}
