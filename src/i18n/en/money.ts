import type { Part } from '../../domain/money.js';

const part: Record<Part, string> = {
  fee: 'Fee',
  refund: 'Refund',
  final: 'Final amount',
  firstPayment: 'First payment',
  setupFee: 'Set-up fee',
  buyout: 'Buy-out price',
  adjustment: 'Adjustments',
  unseen: 'Adjustments made elsewhere',
  unnamed: 'Amount',
  price: 'Price per cycle',
  billed: 'Price',
  owed: 'Amount due',
  paid: 'Amount paid',
};

export const money = {
  part,
  notInWon: (amount: string, currency: string) => `${amount} ${currency} (not in won)`,
  notAsApproved: (figure: string, approved: string) => `${figure} (Bootpay’s figure; ${approved} was approved)`,
  toPay: (amount: string) => `${amount} to pay`,
  toReceive: (amount: string) => `${amount} back`,
  extra: (amount: string) => `${amount} extra`,
  off: (amount: string) => `${amount} off`,
  pays: (amount: string) => `The customer pays ${amount}`,
  paysLater: (amount: string) => `The customer pays ${amount} on the first due date`,
  receives: (amount: string) => `The customer receives ${amount}`,
  paysMore: (amount: string) => `The customer pays ${amount} more`,
  paysLess: (amount: string) => `The customer pays ${amount} less`,
  eachCycle: (sentence: string) => `${sentence} each cycle, until the contract ends`,
  asFarAsKnown: (sentence: string) => `${sentence}, as far as subsdesk knows`,
  even: 'Nothing is charged or refunded now',
  unchanged: 'What the customer pays does not change',
  balanceUnknown: 'What the customer pays or receives in all is unknown',
  nothingMoved: 'None of this was charged or refunded',
  calculated: (amounts: string) => `The request’s amounts are not Bootpay’s own quote, which is: ${amounts}`,
  wonOnly: 'This contract is not in won, so subsdesk offers nothing that moves its money. Use Bootpay’s console.',
  direction: 'Which way the final amount goes',
  customerPays: 'The customer pays it',
  customerReceives: 'The customer receives it',
  chooseDirection: 'Choose whether the customer pays this amount or receives it.',
  noSign: 'Write it without a sign, and choose below whether the customer pays it or receives it.',
  quoted: (amount: string) => `Bootpay’s quote: ${amount}.`,
  feeHint: '0 waives it.',
  finalHint: 'Leave it if you change the other two, and the next step offers a new one.',
  leftToBootpay: 'Bootpay has not quoted every amount. Whatever stays unknown, Bootpay decides.',
  doubt: {
    empty: (part: string, amount: string) => `${part} arrived empty, so it stays at ${amount}, as the form showed it.`,
    aboveQuote: (part: string, entered: string, quoted: string) =>
      `${part}: you entered ${entered}, and Bootpay’s quote is ${quoted}.`,
    finalOffered:
      'The fee or the refund changed, so the final amount changes too. It is the fee less the refund, as in Bootpay’s own quote.',
    finalNeeded:
      'The fee or the refund changed, and Bootpay’s quote does not show how its final amount is worked out. Give the new final amount.',
    finalUnknown:
      'Bootpay works out the new final amount itself, and its quote does not show how, so that amount is unknown.',
    mismatch: (expected: string) =>
      `The final amount does not follow from the fee and the refund. Going by Bootpay’s quote, it would be ${expected}.`,
    turned: (before: string, after: string) => `The final amount changes direction, from ${before} to ${after}.`,
    notTheProposal: (proposal: string) => `This is not what was proposed (${proposal}). Confirming ends that proposal.`,
    countsAsFirst: 'Yours counts as a first approval.',
    goesAtOnce: 'Yours is within the limit, so it is sent at once, with no second approver.',
    endsOnConsent:
      'An approved termination or buy-out of this subscription is waiting for the customer. If they confirm it as well, they could be charged or refunded twice.',
    newlyKnown: 'Bootpay has given more of the amounts since this form was opened.',
  },
};
