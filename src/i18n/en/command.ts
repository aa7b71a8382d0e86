// Text for `/subs help`, and for replies to a command that could not be carried out.

import { formatNumber } from '../../domain/won.js';

export const command = {
  helpTitle: 'What /subs can do',
  examples: [
    ['홍길동', 'a customer, by name, phone or email'],
    ['mine', 'what is waiting for you'],
    ['quote 놀부', 'what ending today would cost'],
    ['허생 10% off for 3 months', 'a discount'],
    ['pause 놀부 for 2 months', 'a pause'],
    ['unpaid', 'who owes money'],
    ['revenue last month', 'the shop’s figures'],
  ],
  everyCommand: 'Every command',
  helpFooter:
    'Words can come in any order, in English or Korean. In a thread, use “Look up customer” in a message’s menu.',
  notSure: (words: string) => `“${words}” was not understood, so there is no sure answer.`,
  declined: {
    refund: 'subsdesk does not refund payments.',
    retry: 'subsdesk does not charge a bill again.',
    card: 'subsdesk does not change a card or a payment method.',
    billingDate: 'subsdesk does not change a billing date.',
    other:
      'subsdesk does not change a customer’s details or product, record payments, or send receipts, messages or payment links.',
  },
  useConsole: 'Please use Bootpay’s console. Nothing was changed.',
  tooLong: (max: number) => `That is too long: a command can have at most ${max} characters.`,
  usage: 'Usage',
  didYouMean: 'Did you mean',
  missing: 'Something is missing from that command.',
  unexpected: (word: string) => `“${word}” is not understood here.`,
  choices: 'Statuses',
  badPeriod: 'That is not a period. Try today, 7d, last month, 2027-01 or 2027-01-01..2027-01-15.',
  exported: (count: number) => `The export (${count} entries) is in your direct messages.`,
  exportFailed: (cause: string, command?: string) =>
    `Slack did not accept the file (${cause}).${command ? ` Run “subsdesk ${command}” on the server instead.` : ''}`,
  listSent: (count: number) =>
    `The file (${formatNumber(count)} ${count === 1 ? 'row' : 'rows'}) is in your direct messages.`,
  twoReadings: (text: string) => `“${text}” can be read in more than one way.`,
};
