// Text for a request's card, and for the status message that tracks a write to Bootpay until it ends.

export const card = {
  dryRun: 'Dry run: nothing is written to Bootpay.',
  by: 'By',
  elsewhere: 'Decided outside this desk',
  unattributed: 'Not confirmed as this desk’s decision',
  readBack: 'Confirmed by reading Bootpay back',
  noAction: 'subsdesk does not know this status, so it offers no action. Check Bootpay’s console.',
  tooLarge: 'Slack would not show this message in full.',
  contractEnded: 'This contract has already ended, so the request cannot be approved. It only needs closing.',
  endedBeforeConsent:
    'This contract has already ended, but Bootpay still shows the request as waiting for the customer. Check there what was charged. The request can be withdrawn under Details.',
  decideBy: 'Decide by',
  overdueSince: (date: string) => `Overdue: it was due on ${date}`,
};

export const operation = {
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
};

export const operationNote = {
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
    debt: 'The subscription’s unpaid bills are different now.',
    paid: 'That cycle is already paid or cancelled. Choose a later one.',
    decided: 'The request is no longer pending.',
    dialect: 'The desk now speaks another of Bootpay’s dialects.',
    ended: 'The contract has already ended.',
    requested: 'The customer has asked to end this contract. Decide that request on its card.',
  },
  billsUnread: 'It goes only once its unpaid bills have been checked, and Bootpay’s bills are not all read yet.',
  approverProblem: {
    revoked: 'Someone who approved it is no longer an approver, or has left Slack. It needs approving afresh.',
    unchecked: 'Slack could not say whether each approver still has the right and an active account.',
  },
  notResent: 'It was not sent again. If the console shows that it did not go through, say so, then start afresh.',
  untied:
    'Bootpay shows this as done, but nothing ties that to our call: it may have been done in the console, with other amounts. Look there, then say which.',
  checked: 'Done, as checked in Bootpay’s console.',
  checkedNot: 'It did not go through, as checked in Bootpay’s console.',
  disproved:
    'It was marked as gone through, but Bootpay has since billed as if it had not. It is in no total now. Start it afresh if it is still wanted.',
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
  madeWay: 'Cancelled, because the customer’s request to end the contract was approved. Nothing was sent.',
  oneCallEach: 'One such call would go for each cycle.',
  series: {
    approved: 'Approved',
    done: 'Done',
    unconfirmed: 'Not confirmed',
    notDone: 'Not done',
    notSent: 'Not sent',
    restUnknown: 'Check in Bootpay’s console',
    startAgain: 'Cycles that were not sent need a new adjustment.',
  },
  suggested: 'Proposed. It needs an approver.',
  proposedBy: 'Proposed by',
  approvedBy: 'Approved by',
};
