// Text for unpaid bills: the list, the alerts, and the cases that staff work on.

const unpaidBills = (count: number) => `${count} unpaid ${count === 1 ? 'bill' : 'bills'}`;

export const unpaid = {
  addNote: 'Add a note',
  note: 'Note',
  notePrivacy: 'Only people with rights on this desk see it. It goes to no channel, and not to Bootpay.',
  save: 'Save',
  title: 'Unpaid bills',
  noneUnpaid: 'No failed bill is still unpaid.',
  atRisk: 'At risk',
  atRiskLately: 'At risk, last 90 days',
  olderDebt: 'Unpaid for over 90 days',
  recovered: 'Recovered',
  tries: (count: number) => `${count} ${count === 1 ? 'try' : 'tries'}`,
  owner: 'Owner',
  noOwner: 'No owner',
  take: 'I’ll take it',
  takeOver: 'Take over',
  taken: (who: string) => `The unpaid bill of ${who} is yours. You will hear in its thread when something changes.`,
  takenBy: 'Someone got there first. The owner is',
  followUp: 'Follow up',
  followUpHint:
    'A date, such as 1/15 or tomorrow. The owner gets this note by direct message that morning; with no owner, that is you.',
  followUpPast: 'That day has passed.',
  follow_up: 'It is time to follow up on this unpaid bill',
  retries_ended: 'Bootpay has stopped retrying this bill',
  paid: 'This bill has been paid',
  closed: (status: string) => `This bill is closed without payment: ${status}`,
  followUpsDue: (count: number) => `It is time to follow up on ${unpaidBills(count)}.`,
  unownedFollowUpsDue: (count: number) =>
    `It is time to follow up on ${unpaidBills(count)} with no owner. The notes are on the customer’s page.`,
  casesUnowned: (count: number) =>
    `The owner of ${unpaidBills(count)} has left or lost their rights, so someone else needs to take over. The notes are on the customer’s page.`,
};

export const bills = {
  burst: (count: number) => `${count} bills failed or were delayed at once`,
  existing: (count: number) =>
    `${count} ${count === 1 ? 'bill was' : 'bills were'} already failed or delayed when subsdesk started`,
  outstanding: (count: number, amount: string) => `${count} still unpaid, ${amount}`,
};
