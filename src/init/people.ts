import { log } from '@clack/prompts';
import type { Bot } from '../doctor/slack-app.js';
import { examinePeople } from '../doctor/workspace.js';
import { Settings } from '../settings/schema.js';
import { words as settingWords } from '../settings/words.js';
import { fetchChoices, peopleOf } from './directory.js';
import type { SettingsDraft } from './draft.js';
import { type Choice, pick } from './picker.js';
import { ask, printFindings, waitingFor } from './prompts.js';
import { words } from './words.js';

export const PEOPLE_LISTS = ['APPROVERS', 'PROPOSERS', 'VIEWERS', 'ESCALATE_TO'] as const;
export type PeopleList = (typeof PEOPLE_LISTS)[number];

export const entriesOf = (draft: SettingsDraft, name: PeopleList) =>
  draft
    .value(name)
    .split(/[,;\s]+/)
    .filter(Boolean);

/** Lets the user fill settings such as APPROVERS by picking Slack people and groups by name. */
export class PeoplePicker {
  /**
   * The workspace's people and groups. Fetched once for all the settings, since Slack rate-limits `users.list` tightly.
   */
  private directory?: Promise<Choice[] | undefined>;

  constructor(
    private readonly draft: SettingsDraft,
    private readonly bot?: Bot,
  ) {}

  /** Asks for a list of people if it is missing or invalid. With `evenIfRight`, it asks even if the list is valid. */
  async settle(name: PeopleList, { evenIfRight = false } = {}): Promise<void> {
    const kept = await this.validEntries(name);
    const isRight = kept.length === entriesOf(this.draft, name).length && !this.draft.problemWith(name);
    if (isRight && !evenIfRight) return;
    const ids = await this.pickFrom(name, kept);
    if (ids !== this.draft.value(name) || !this.draft.hasLineFor(name)) this.draft.save({ [name]: ids });
  }

  /** Checks each id in a list separately and returns the usable ones, so that one bad id does not discard the rest. */
  private async validEntries(name: PeopleList): Promise<string[]> {
    const { draft, bot } = this;
    const entries = entriesOf(draft, name);
    const ids = entries.filter((word) => Settings.shape[name].safeParse(word).success);
    for (const word of entries) if (!ids.includes(word)) log.error(words[draft.locale].notAnId(word, name));
    const checked = bot && ids.length > 0 ? await waitingFor(examinePeople(bot, name, ids), draft.locale) : [];
    printFindings(checked.map(({ finding }) => finding));
    return ids.filter((_, index) => !checked[index]?.finding.wrongValue);
  }

  private async pickFrom(name: PeopleList, kept: string[]): Promise<string> {
    const { draft } = this;
    const text = words[draft.locale];
    const present = draft.value(name);
    let chosen = kept;
    for (;;) {
      this.directory ??= fetchChoices(this.bot, peopleOf);
      const people = await this.directory;
      if (!people) break;
      const selected = chosen.map((id) => people.find(({ value }) => value === id) ?? { value: id, label: id });
      if (chosen.length > 0) log.info([text.people[name].soFar, ...selected.map(({ label }) => label)].join('\n  '));
      const left = people.filter(({ value }) => !chosen.includes(value));
      const question = chosen.length > 0 ? text.people[name].another : text.people[name].first;
      const answer = await pick(question, left, this.otherAnswers(name, chosen.length), text.noMatch);
      if (answer === 'done') return chosen.join(',');
      if (answer === 'again') this.directory = undefined;
      else if (answer === 'undo') chosen = chosen.slice(0, -1);
      else if (answer === 'remove') {
        const leaving = await pick(text.whoLeaves, selected, { nobody: text.nobody }, text.noMatch);
        chosen = chosen.filter((id) => id !== leaving);
      } else chosen = [...chosen, answer];
      // Additions are saved at once, but no existing entry is removed from `.env` until the user confirms the list.
      const interim = [present, ...chosen.filter((id) => !kept.includes(id))].filter(Boolean).join(',');
      if (interim !== draft.value(name)) draft.save({ [name]: interim });
    }
    const { findIt, where } = settingWords[draft.locale];
    log.step(findIt(where.APPROVERS));
    return ask(text.ask[name], (value) => draft.problemWith(name, value), { present: chosen.join(',') });
  }

  /** The menu options other than people. The first is the default on Enter, so it never adds or removes anyone. */
  private otherAnswers(name: PeopleList, chosen: number): Record<string, string> {
    const text = words[this.draft.locale];
    if (chosen > 0) return { done: text.thatIsAll, undo: text.takeBack, ...(chosen > 1 && { remove: text.takeOut }) };
    return { ...(name !== 'APPROVERS' && { done: text.nobody }), again: text.listAgain };
  }
}
