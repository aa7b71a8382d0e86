import { formatNumber } from '../../domain/won.js';

export const lookups = {
  list: {
    pending: 'Waiting for a decision',
    requests: 'Requests',
    subscriptions: 'Subscriptions',
    bills: 'Bills',
    customers: 'Customers',
    audit: 'Audit log',
    access: 'Who looked',
    total: (total: number) => `${formatNumber(total)} in all`,
    atLeast: (figure: string) => `at least ${figure}`,
    about: (figure: string) => `about ${figure}`,
    asOf: (when: string) => `As of ${when}`,
    loading: 'subsdesk is still loading the shop from Bootpay, so this is not the whole answer yet.',
    catchingUp: (when: string) =>
      `The local copy is behind Bootpay, so this may be off. It was last checked at ${when}.`,
    withheld: 'Bootpay does not give all of this list, so it is incomplete.',
    fromCopy: (when: string) => `Bootpay is slow or not answering, so this is from the local copy, as of ${when}.`,
    undecided: (count: number) =>
      `${formatNumber(count)} more may belong here, but Bootpay does not give the date, product, amount or status that would tell. Its console may.`,
    page: (page: number, pages: number) => `page ${formatNumber(page)} of ${formatNumber(pages)}`,
    empty: 'Nothing matches.',
    auditCovers:
      'The log has only what subsdesk has done or seen since it first ran. For earlier decisions, ask for “requests”.',
    emptyQueue: 'Nothing is waiting.',
    partial:
      'This list is incomplete: not every row could be read or shown. An id, an email or a phone number finds the rest.',
    filterIgnored:
      'Bootpay ignored the search term, or could not confirm it, so only rows that subsdesk could check itself are shown.',
    unreadableRows: (count: number) => `${count} of Bootpay’s rows could not be read.`,
    behind: (when: string) => `Bootpay was last read in full at ${when}, so this may be out of date.`,
    neverRead: 'Bootpay has not been read since the desk started, so the queue is not known.',
    queueIsLoading: 'subsdesk is still reading the shop, so older requests may be missing.',
    notFound: (words: string) => `Nothing found for “${words}”.`,
    failed: 'The lookup failed.',
    partFailed: 'These could not be read from Bootpay.',
    noSubscriptions: 'No subscriptions',
    sharedBy: 'Shared by',
  },
  home: {
    search: 'Search',
    searchHint: 'A name, a phone or a command',
    withCustomer: 'With the customer',
    needPerson: 'Need a person',
    recent: 'Recent decisions',
  },
  command: {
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
  },
  reply: {
    denied: {
      decide: 'Only approvers can do this.',
      propose: 'Only approvers and proposers can do this.',
      view: 'Only approvers and viewers can see the desk’s data.',
    },
    howToGetRights: (setting: string) => `Ask whoever runs subsdesk to add you to ${setting}. Your member id:`,
    groupUnreadable: (group: string, error: string) =>
      `Slack would not list user group ${group} (${error}), so your membership could not be checked. Try again; if it lasts, the app needs the usergroups:read scope and a paid Slack plan.`,
    closed: 'This request is no longer pending, so nothing was sent.',
    busy: 'Another operation got here first, so yours was not taken. Finish or cancel that one.',
    changed: 'Nothing was sent, because something changed while this form was open.',
    own_proposal: 'You have already proposed or approved this. The next approval must come from someone else.',
    proposal_gone: 'That proposal has been approved, changed, cancelled or has expired, so nothing was sent.',
    movedOn: 'That has changed since this message was drawn, so nothing was done. See its latest state.',
    done: 'Done. The message in the channel shows what happens next.',
    unknownRequest: 'This desk has no record of that request. Look it up with /subs and its id.',
    notInStatus: (status: string) => `That cannot be done to a subscription that is ${status}.`,
    unknownButton: 'This button or form is not one that this version of subsdesk knows.',
    modalFailed: 'Slack could not show the form. Please try again.',
    notSaved: (reference: string) =>
      `The desk’s database is not answering, so this may not have been saved. Submit again in a moment; it will not be done twice. Reference: ${reference}`,
    outdated:
      'Nothing was done: this copy of subsdesk is older than its database. Try again in a moment, and tell whoever runs it if this lasts.',
    crashed: (reference: string) => `Something went wrong in subsdesk. Please try again. Reference: ${reference}`,
    changedBy: 'This was done to the subscription meanwhile:',
    whichWasIt: 'Did it go through? Look in Bootpay’s console, then say which, so that the totals are right.',
    ruledOut:
      'Bootpay still shows this subscription in force, so nothing was recorded. If its console has only just changed, try again in a minute.',
    unchecked: 'Bootpay could not be read to check this, so nothing was recorded. Try again when it answers.',
    sharedOutside: 'This channel is shared with people outside your company. They would see these names and amounts.',
    mayBeSharedOutside:
      'subsdesk cannot see who is in this conversation. Anyone from outside your company would see these names and amounts.',
    shortened: 'Slack would not take the whole reply, so the rest is left out. A narrower question shows it.',
  },
};
