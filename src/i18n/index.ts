import { account as enAccount } from './en/account.js';
import { errors as enErrors } from './en/errors.js';
import { forms as enForms } from './en/forms.js';
import { health as enHealth } from './en/health.js';
import { lookups as enLookups } from './en/lookups.js';
import { messages as enMessages } from './en/messages.js';
import { money as enMoney } from './en/money.js';
import { monthEnd as enMonthEnd } from './en/month-end.js';
import { support as enSupport } from './en/support.js';
import { words as enWords } from './en/words.js';
import { work as enWork } from './en/work.js';
import { account } from './ko/account.js';
import { errors } from './ko/errors.js';
import { forms } from './ko/forms.js';
import { health } from './ko/health.js';
import { lookups } from './ko/lookups.js';
import { messages } from './ko/messages.js';
import { money } from './ko/money.js';
import { monthEnd } from './ko/month-end.js';
import { support } from './ko/support.js';
import { words } from './ko/words.js';
import { work } from './ko/work.js';

const en = {
  ...enWords,
  ...enMessages,
  ...enForms,
  ...enLookups,
  ...enErrors,
  account: enAccount,
  money: enMoney,
  health: enHealth,
  support: enSupport,
  monthEnd: enMonthEnd,
  work: enWork,
};

/** Plain text throughout: the views add markup and escape everything else. */
export type Catalogue = typeof en;

export const catalogues = {
  en,
  ko: { ...words, ...messages, ...forms, ...lookups, ...errors, account, money, health, support, monthEnd, work },
} satisfies Record<string, Catalogue>;
export type Locale = keyof typeof catalogues;
