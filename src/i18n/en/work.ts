const bills = (count: number) => `${count} unpaid ${count === 1 ? 'bill' : 'bills'}`;

/** A person's own work, and the messages that bring it to them. */
export const work = {
  title: 'My work',
  toApprove: 'To approve or check',
  everyProposal: 'Waiting for an approval or a check',
  queue: 'Requests to decide',
  followUps: 'To follow up today',
  proposals: 'My proposals',
  cases: 'My unpaid cases',
  nothing: 'Nothing is waiting for you.',
  rightsInDoubt: 'Slack could not say whether you are an approver, so approvals may be missing here.',
  wholeDesk: 'The whole desk',
  thread: 'Thread',
  firstWanted: 'This proposal needs an approval.',
  secondWanted: 'This needs a second approval.',
  noLongerWanted: 'An approval was asked for here, and is no longer needed.',
  nobodyElse: 'No other approver is left who could give it. Whoever runs subsdesk can add one to APPROVERS.',
  manyUnsettled: (count: number) => `Proposals and unconfirmed changes that have waited too long: ${count}`,
  followUpsDue: (count: number) => `It is time to follow up on ${bills(count)}.`,
  unownedFollowUpsDue: (count: number) =>
    `It is time to follow up on ${bills(count)} with no owner. The notes are on the customer’s page.`,
  casesUnowned: (count: number) =>
    `The owner of ${bills(count)} has left or lost their rights, so someone else needs to take over. The notes are on the customer’s page.`,
};
