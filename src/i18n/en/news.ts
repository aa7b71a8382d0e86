// Text for thread replies, and for channel messages other than cards.

export const news = {
  customerConfirmed: 'The customer confirmed. The request is approved.',
  reopened: 'This request is pending again in Bootpay and needs a new decision.',
  status: (status: string) => `Changed in Bootpay: ${status}`,
  repriced: 'Bootpay changed the terms.',
  waited: (age: string) => `Still waiting for a decision after ${age}.`,
  manyWaiting: (count: number) => `${count} ${count === 1 ? 'request has' : 'requests have'} waited too long`,
  escalated: 'Escalated',
  andMore: (count: number) => `and ${count} more`,
  incident: (since: string) =>
    `subsdesk has been unable to read Bootpay since ${since}. New requests will not appear here until it recovers.`,
  unreadableRows: (count: number) =>
    `Bootpay’s pending list has rows that subsdesk cannot read (${count}), so they have no card. Decide them in Bootpay’s console, and run subsdesk doctor.`,
  recovered: (since: string) =>
    `Bootpay is answering again, after trouble from ${since}. Anything that arrived meanwhile gets its card now.`,
  unsettled: (age: string) => `Still needs a person after ${age}.`,
  firstWanted: 'This proposal needs an approval.',
  secondWanted: 'This needs a second approval.',
  noLongerWanted: 'An approval was asked for here, and is no longer needed.',
  nobodyElse: 'No other approver is left who could give it. Whoever runs subsdesk can add one to APPROVERS.',
  manyUnsettled: (count: number) => `Proposals and unconfirmed changes that have waited too long: ${count}`,
};
