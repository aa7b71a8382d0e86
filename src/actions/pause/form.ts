import { dateIn } from '../../domain/time.js';
import { section } from '../../ui/blocks.js';
import type { Layout, Opening } from '../../ui/form.js';
import { commentInput, readComment, readSentReason, sentReasonInput } from '../../ui/form.js';
import type { Ui } from '../../ui/format.js';
import { nameOf } from '../../ui/format.js';
import { textInput } from '../../ui/inputs.js';
import type { Answers, Face } from '../define.js';
import type { Brief } from '../kind.js';
import { AboutContract, contractFacts } from '../shared/subjects.js';
import type { Pause } from './rules.js';
import { words } from './words.js';
export function form({ ui }: Opening, { contract }: Brief): Layout {
  const own = words[ui.locale];
  return {
    subject: { contract },
    blocks: [
      contractFacts(ui, contract),
      section(own.effect(nameOf(ui, contract.customer))),
      textInput('resume_on', own.resumeOn, { hint: own.dateHint }),
      sentReasonInput(ui),
      commentInput(ui),
    ],
  };
}

export function read(subject: unknown, { fields, ui: { now, zone, locale } }: Answers): Pause {
  const today = dateIn(now, zone);
  const resumeOn = fields.date('resume_on', today);
  if (resumeOn && resumeOn <= today) fields.fail('resume_on', words[locale].past);
  return {
    type: 'pause',
    ...AboutContract.parse(subject),
    resumeOn,
    reason: readSentReason(fields),
    comment: readComment(fields),
  };
}

export const face = ({ resumeOn }: Pause, { locale }: Ui): Face => ({ facts: [[words[locale].resumeOn, resumeOn]] });
