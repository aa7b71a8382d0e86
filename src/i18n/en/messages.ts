export const messages = {
  card: {
    dryRun: 'Dry run: nothing is written to Bootpay.',
    by: 'By',
    elsewhere: 'Decided outside this desk',
    unattributed: 'Not confirmed as this desk’s decision',
    readBack: 'Confirmed by reading Bootpay back',
    noAction: 'subsdesk does not know this status, so it offers no action. Check Bootpay’s console.',
    tooLarge: 'Slack would not show this message in full.',
  },
  operation: {
    proposed: '1 of 2. A second approver is needed.',
    queued: 'Sending to Bootpay…',
    sending: 'Sending to Bootpay…',
    unknown: 'Bootpay gave no clear answer. Checking whether it went through…',
    unconfirmed:
      'Bootpay has not confirmed this, and it may or may not have gone through. Look in Bootpay’s console, then say which.',
    applied: 'Done. Bootpay confirmed it.',
    refused: 'Bootpay refused it. Nothing was changed.',
    stale: 'Not sent: it changed in Bootpay after it was reviewed.',
    superseded:
      'Bootpay never confirmed it, and now shows a different outcome or amount. The card shows what Bootpay has.',
    expired: 'It expired before it could be sent. Nothing was changed.',
    cancelled: 'The proposal was cancelled. Nothing was sent.',
    dropped: 'Closed without confirmation from Bootpay. It will not be sent again.',
    rehearsed: 'Dry run: nothing was sent.',
  },
  operationNote: {
    retrying: 'Not sent yet; trying again for up to ten minutes.',
    expires: (when: string) => `Expires ${when}`,
    wouldCall: 'The call would have been:',
    handledBy: 'Closed by',
    resendWarning:
      'Only if the console shows that it did not go through. Bootpay may not recognise a repeat, and could apply it twice.',
    difference: {
      status: 'The subscription’s status is different now.',
      owner: 'The subscription belongs to someone else now.',
      amounts: 'The amounts or terms are different now.',
      decided: 'The request is no longer pending.',
      dialect: 'The desk now speaks another of Bootpay’s dialects.',
    },
    notResent: 'It was not sent again. If the console shows that it did not go through, say so, then start afresh.',
    untied:
      'Bootpay shows this as done, but nothing ties that to our call: it may have been done in the console, with other amounts. Look there, then say which.',
    checked: 'Done, as checked in Bootpay’s console.',
    checkedNot: 'It did not go through, as checked in Bootpay’s console.',
    checkedBy: 'Checked in the console by',
    byTime: 'Bootpay shows it as done at the time of our call. Its record does not give every amount.',
    disputed: 'It went through, but not as it was approved. These are Bootpay’s figures; check them in its console.',
    wentThroughWarning:
      'Only if the console shows it with exactly these amounts. They go into the totals as checked by you.',
    didNotWarning:
      'Only if the console shows that this did not go through as it stands here. It will not be sent again, and counts in no total.',
    restored:
      'The desk was restored from a backup in which this was still open, so it may have been sent since. Look in Bootpay’s console, then say which.',
    restoredProposal: 'Sending it again needs a second approver.',
    suggested: 'Proposed. It needs an approver.',
    proposedBy: 'Proposed by',
    approvedBy: 'Approved by',
  },
  news: {
    customerConfirmed: 'The customer confirmed. The request is approved.',
    reopened: 'This request is pending again in Bootpay and needs a new decision.',
    status: (status: string) => `Changed in Bootpay: ${status}`,
    repriced: 'Bootpay changed the terms.',
    waited: (age: string) => `Still waiting for a decision after ${age}.`,
    manyWaiting: (count: number) => `${count} ${count === 1 ? 'request has' : 'requests have'} waited too long`,
    escalated: 'Escalated',
    andMore: (count: number) => `and ${count} more`,
    trouble: (since: string) =>
      `subsdesk has been unable to read Bootpay since ${since}. New requests will not appear here until it recovers.`,
    unreadableRows: (count: number) =>
      `Bootpay’s pending list has rows that subsdesk cannot read (${count}), so they have no card. Decide them in Bootpay’s console, and run subsdesk doctor.`,
    recovered: (since: string) =>
      `Bootpay is answering again, after trouble from ${since}. Anything that arrived meanwhile gets its card now.`,
    unsettled: (age: string) => `Still needs a person after ${age}.`,
  },
  bills: {
    burst: (count: number) => `${count} bills failed or were delayed at once`,
    existing: (count: number) =>
      `${count} ${count === 1 ? 'bill was' : 'bills were'} already failed or delayed when subsdesk started`,
    outstanding: (count: number, amount: string) => `${count} still unpaid, ${amount}`,
  },
  stats: {
    digest: 'Morning digest',
    title: 'Desk statistics',
    waiting: 'Waiting now',
    oldest: (age: string) => `oldest ${age}`,
    decided: 'Decided',
    split: (approved: number, rejected: number) => `${approved} approved, ${rejected} rejected`,
    median: 'Median time to decide',
    failedBills: 'Failed bills',
    stillFailing: (count: string) => `${count} unpaid in all`,
    unconfirmed: 'Unconfirmed operations',
    total: {
      waived: 'Fees waived',
      fee: 'Fees charged',
      refund: 'Refunds',
      final: 'Final amounts, net',
      first_payment: 'First payments',
      setup_fee: 'Set-up fees',
      buyout: 'Buy-outs',
      adjustment: 'Adjustments, net',
    },
    onlyUnknown: (count: number) => `unknown (${count} ${count === 1 ? 'case' : 'cases'})`,
    andUnknown: (amount: string, count: number) => `${amount}, and ${count} of unknown amount`,
    withCustomer: 'Waiting for the customer, in no total yet',
  },
};
