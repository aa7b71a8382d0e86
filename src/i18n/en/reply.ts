// Text for the private replies to a button click or a submitted form.

export const reply = {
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
  endsOnCard: 'The customer has already asked to end this contract. Decide that request; its fee can be changed there.',
  endsOnConsent:
    'An approved request to end this contract is waiting for the customer. To end it without them, first withdraw that request under Details.',
  itsCard: 'Its card',
  ruledOut:
    'Bootpay still shows this subscription as it was, so nothing was recorded. If its console has only just changed, try again in a minute.',
  contradicted: 'Bootpay shows no sign that this went through, so nothing was recorded yet.',
  bootpayShows: 'Bootpay shows',
  recordAnyway: 'It went through all the same',
  checkedLater: 'If the next bill shows that it did not, the record is corrected and you are told.',
  unchecked: 'Bootpay could not be read to check this, so nothing was recorded. Try again when it answers.',
  sharedOutside: 'This channel is shared with people outside your company. They would see these names and amounts.',
  mayBeSharedOutside:
    'subsdesk cannot see who is in this conversation. Anyone from outside your company would see these names and amounts.',
  shortened: 'Slack would not take the whole reply, so the rest is left out. A narrower question shows it.',
};
