// `/subs note` and `/subs remind`: both open the note form, with what was typed in it.

import { MAX_NOTE } from '../desk/cases/form.js';
import { type Draft, draftButton, showCustomerNoteForm } from '../desk/cases/note-form.js';
import { words as caseWords } from '../desk/cases/words.js';
import type { Caller } from '../desk/core/caller.js';
import { findCustomers, nearMisses, onlyMatch } from '../desk/customers/find.js';
import { customerLabel, lookupFailure } from '../desk/customers/view.js';
import { logShown } from '../desk/records/access-log.js';
import { may } from '../desk/records/audit-trail.js';
import { readComingDay } from '../domain/coming-day.js';
import { failureOf } from '../domain/failure.js';
import { PAGE_SIZE } from '../domain/query.js';
import type { KnownCustomer } from '../domain/subscription.js';
import type { CommandDefinition } from '../parser/command-definition.js';
import { CONTRACT } from '../parser/vocabulary.js';
import { context, section, simpleMessage } from '../ui/blocks.js';
import { oneLine } from '../ui/format.js';

export const note: CommandDefinition = {
  name: 'note',
  aliases: ['메모'],
  usage: { en: '<who> <text>', ko: '<고객> <내용>' },
  help: { en: 'Add a note to a customer’s page', ko: '고객 화면에 메모 남기기' },
  words: { called: 'memo {add,leave}{,-a}-note{,-to} 메모-{추가,남겨,남기기}', that: 'that', also: CONTRACT },
  read(line) {
    const text = (line.isLead || !line.text.endsWith('?') ? line.trailingText('that') : undefined) ?? '';
    line.take('that');
    line.guessUnless(text || line.isLead || /add|leave|추가|남[겨기]/i.test(line.text));
    return line.isCalled ? { do: 'note', text, who: line.requiredTarget() } : undefined;
  },
};

export const remind: CommandDefinition = {
  name: 'remind',
  aliases: ['리마인드'],
  usage: { en: '<who> <day>', ko: '<고객> <날짜>' },
  help: { en: 'Set yourself a follow-up on a customer', ko: '고객을 다시 확인할 날 정하기' },
  words: {
    called: `{set,add}{,-a}-{reminder,follow-up} follow-up call-back 리마인더 팔로우업 팔로업 알림-{설정,걸어,등록} 다음-확인일
      다시-{연락,전화} 재연락`,
    // The desk sends nothing to customers, so a line with one of these is left for the refusal that says so.
    toCustomer: 'send text email sms 문자 알림톡 보내 발송',
    note: 'note memo 메모',
    alert: '알림',
    also: `${CONTRACT} me to about with call 나 나한테 전화 연락 하라고 설정`,
  },
  read(line) {
    if (line.has('toCustomer') || line.tokens[0]?.tag === 'note' || line.isQuestion) return undefined;
    if (!line.isCalled && !line.take('alert')) return undefined;
    const date = line.phrase((text) => {
      const reading = readComingDay(text, line.speaker.today);
      return reading.ok ? reading.value : undefined;
    });
    const who = line.requiredTarget();
    // By itself, "follow up" asks for one's own follow-ups.
    if (!who && !line.isLead) return undefined;
    line.guessUnless(line.isCalled || date);
    // The whole line becomes the note, so any other words in it are kept.
    line.hasFreeText = line.has('customer') && line.leftover.length > 0;
    if (line.hasFreeText) line.take(...line.tokens.map(({ tag }) => tag));
    return { do: 'note', who, text: line.text, isFollowUp: true, date };
  },
};

/** Opens the note form. Unless one customer is certain, it offers the matches, and each opens the form with the draft. */
export async function openNote(caller: Caller, who: string, draft: Draft) {
  const { ui, desk } = caller;
  const text = caseWords[ui.locale];
  if (draft.text.length > MAX_NOTE) return caller.reply(simpleMessage(ui.t.problem.tooLong(MAX_NOTE)));
  if (!(await may(caller, 'view', 'add_note')) || !(await caller.showLoading())) return;
  const offer = async (problem: string, choices: KnownCustomer[], more = 0) => {
    await caller.reply(
      simpleMessage(
        problem,
        draft.text && section(`${text.notSavedYet} ${draft.text}`),
        ...choices.map((one) => section(customerLabel(ui, one), draftButton(ui, one.id, draft))),
        more > 0 && context(`${ui.t.andMore(more)}. ${text.narrowDown}`),
      ),
    );
    const ids = choices.map(({ id }) => id);
    await logShown(caller, 'lookup', 'which_customer', ids);
  };
  const found = await findCustomers(desk, who, { exactFirst: true }).catch(failureOf);
  if (!('total' in found)) return offer(lookupFailure(ui, found), []);
  if (found.total === 0) return offer(ui.t.list.notFound(oneLine(who, 100)), await nearMisses(desk, who));
  const customer = found.isFragment ? undefined : await onlyMatch(found);
  if (customer) return showCustomerNoteForm(caller, { customer, draft });
  return offer(text.whichCustomer, await found.page(2 * PAGE_SIZE), found.total - 2 * PAGE_SIZE);
}
