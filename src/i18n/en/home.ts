// Text for the Home tab and `/subs mine`.

export const home = {
  search: 'Search',
  searchHint: 'A name, a phone or a command',
  withCustomer: 'With the customer',
  needPerson: 'Need a person',
  recent: 'Recent decisions',
};

export const myWork = {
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
};
