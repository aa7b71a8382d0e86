// Text for customer search, including the prompt to choose between several matches.

export const search = {
  notFoundYet: (words: string) => `No match for “${words}” in what has been read.`,
  searchable:
    'You can search by a customer’s name, email or phone, by a product, or by the id of a subscription, request, bill or order. /subs help lists the commands.',
  notAWord: 'It is no customer, product or id, and subsdesk does not understand it as a command.',
  inMessage: 'Customers in this message',
  noneInMessage: 'No customer’s whole name, phone or email was found in this message.',
  noneSoFar:
    'subsdesk cannot tell whether this message names a customer. Search for a name, phone or email with /subs.',
  messageUnsure: 'Not all of this message could be compared with every customer, so someone may be missing.',
  similar: 'Did you mean one of these customers?',
  ignored: (words: string) => `Not understood, and left out: “${words}”`,
  whichCustomer: 'Which customer?',
  whichSubscription: 'Which subscription?',
  whichRequest: 'Which request?',
  lacksProduct: (product: string) => `No “${product}” subscription of theirs was found.`,
  nothingSuits: 'No subscription that this applies to.',
  noOpenRequest: 'This desk has no open request of theirs.',
};
