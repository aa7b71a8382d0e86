import { section } from '../../ui/blocks.js';
import type { Layout, Opening } from '../../ui/form.js';
import { commentInput, readComment, readSentReason, sentReasonInput } from '../../ui/form.js';
import { nameOf } from '../../ui/format.js';
import type { Answers } from '../define.js';
import type { Brief } from '../kind.js';
import { AboutContract, contractFacts } from '../shared/subjects.js';
import type { Resumption } from './rules.js';
import { words } from './words.js';
export const form = ({ ui }: Opening, { contract }: Brief): Layout => ({
  subject: { contract },
  blocks: [
    contractFacts(ui, contract),
    section(words[ui.locale].effect(nameOf(ui, contract.customer))),
    sentReasonInput(ui),
    commentInput(ui),
  ],
});

export const read = (subject: unknown, { fields }: Answers): Resumption => ({
  type: 'resume',
  ...AboutContract.parse(subject),
  reason: readSentReason(fields),
  comment: readComment(fields),
});
