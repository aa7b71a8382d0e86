import type { ModalView } from '@slack/types';
import { actions, type Block, button, context, section, simpleMessage } from '../../ui/blocks.js';
import { plainForm } from '../../ui/form.js';
import { dayName, type Ui } from '../../ui/format.js';
import { dateInput } from '../../ui/inputs.js';
import { bold, lines, md, mentions } from '../../ui/markup.js';
import { type Absence, absenceOf } from '../core/absences.js';
import { awayLines } from '../core/replies.js';
import type { Cover } from './cover.js';
import { words } from './words.js';

export const AWAY_BUTTON = 'away';
export const BACK_BUTTON = 'away_back';
export const AWAY_FORM = 'away';
export const BACK_ON = 'back_on';

const backButton = ({ locale }: Ui) => button(words[locale].imBack, BACK_BUTTON, 'back');

const youAreAway = (ui: Ui, backOn: string) => md`🌴 ${bold(words[ui.locale].youAreAway(dayName(ui, backOn)))}`;

const standInLine = ({ locale }: Ui, { standIns }: Cover) =>
  standIns.length > 0 && md`${words[locale].coveredBy} ${mentions(standIns, ', ')}`;

const shortageLine = ({ locale }: Ui, { shortage }: Cover) => shortage && `✋ ${words[locale].shortage[shortage]}`;

export const awayReply = (ui: Ui, backOn: string, cover: Cover) =>
  simpleMessage(
    lines(youAreAway(ui, backOn), standInLine(ui, cover), shortageLine(ui, cover)),
    context(words[ui.locale].rightsStay),
    actions(backButton(ui), button(words[ui.locale].changeDay, AWAY_BUTTON, 'away')),
  );

/** The switch on the Home tab, with whoever else is away. It is one block, since the tab is near Slack's limit. */
export function awaySwitch(ui: Ui, cover: Cover, userId: string): Block {
  const text = words[ui.locale];
  const own = absenceOf(cover.away, userId);
  return section(
    lines(
      own ? lines(youAreAway(ui, own.backOn), standInLine(ui, cover)) : text.youAreIn,
      awayLines(
        ui,
        cover.away.filter((one) => one !== own),
      ),
      shortageLine(ui, cover),
    ),
    own ? backButton(ui) : button(text.title, AWAY_BUTTON, 'away'),
  );
}

export function awayForm(ui: Ui, own: Absence | undefined, suggested = own?.backOn): ModalView {
  const text = words[ui.locale];
  return plainForm(ui, {
    title: text.title,
    submit: text.save,
    subject: { form: AWAY_FORM },
    initial: { [BACK_ON]: suggested },
    blocks: [
      own && section(youAreAway(ui, own.backOn), backButton(ui)),
      section(text.explanation),
      dateInput(BACK_ON, text.backOn, { optional: false, date: suggested, hint: text.backOnHint }),
      context(text.rightsStay),
    ],
  });
}
