export const errors = {
  bootpaySays: (words: string) => `Bootpay says: ${words}`,
  failure: {
    unreachable: 'Bootpay did not answer. Try again shortly.',
    rate_limited: 'Bootpay is limiting our calls. Try again shortly.',
    server: 'Bootpay had an error on its side. Try again shortly.',
    unreadable: 'Bootpay’s reply could not be understood. If this lasts, run subsdesk doctor.',
    keys: 'Bootpay refused the API keys. Check BOOTPAY_CLIENT_KEY and BOOTPAY_SECRET_KEY.',
    firewall:
      'Bootpay does not accept calls from this server’s IP address. Add its outgoing address to the project’s IP allow-list in Bootpay’s console.',
    role: 'The API key lacks the role for this call. Give it the supervisor and user scopes in Bootpay’s console.',
    no_project: 'The Bootpay project could not be found. Set BOOTPAY_PROJECT_ID.',
    not_found: 'Bootpay has no such record or route. Check the id, or run subsdesk doctor.',
    refused: 'Bootpay refused the call.',
    incomplete:
      'Bootpay counts more rows than it hands over, or has rows that cannot be understood. Run subsdesk doctor.',
    other_project:
      'The API keys belong to another Bootpay project than this desk’s database, so nothing is read or sent. Put the right keys back.',
    vanished:
      'Bootpay cannot find records that it had before, and finds no other of their kind, as happens with another project’s keys. Their cards and cases stay open. Check the keys.',
    internal: 'The fault is in subsdesk itself. Ask whoever runs it to look at its log and its free disk space.',
  },
  errorCode: {
    ORDER_SUBSCRIPTION_REQUEST_HISTORY_NOT_FOUND: 'Bootpay cannot find this request. Check its id in the console.',
    ORDER_SUBSCRIPTION_REQUEST_HISTORY_ALREADY_PROCESSED:
      'This request was already decided. Its card will show the outcome; to change it, the customer must ask again.',
    ORDER_SUBSCRIPTION_REQUEST_HISTORY_CANNOT_WITHDRAW:
      'Only a request that is still open can be withdrawn. Check its status.',
    ORDER_SUBSCRIPTION_NOT_FOUND: 'Bootpay cannot find this subscription. Check its id.',
    ORDER_SUBSCRIPTION_INVALID: 'Bootpay finds this subscription’s data invalid. Check its settings in the console.',
    ORDER_SUBSCRIPTION_ONLY:
      'A subscription product cannot share an order with other products. Have it ordered on its own.',
    SUBSCRIPTION_NOT_ACTIVE: 'This subscription is not active. Check its status with /subs show.',
    SUBSCRIPTION_DENIED: 'The API key may not see this subscription. Check the key’s project and scopes.',
    PROCESS_DUPLICATED: 'Bootpay has already handled this. Check the current state before trying again.',
    ORDER_SUBSCRIPTION_RESUME_UNABLE: 'Only a paused subscription can be resumed. Check its status.',
    SUBSCRIPTION_RESUME_REASON_REQUIRED: 'This product needs a reason to resume. Try again with one.',
    SUBSCRIPTION_TRANSFER_NOT_ALLOWED:
      'This product does not allow transfers. Turn them on in its subscription settings first.',
    SUBSCRIPTION_TRANSFER_USER_INFO_REQUIRED:
      'Bootpay needs more about the recipient. Check the id, and fill in their name and contact.',
    ORDER_SUBSCRIPTION_TRANSFER_REQUEST_DUPLICATE:
      'This subscription already has a transfer waiting. Decide that one first.',
    SUBSCRIPTION_ADJUSTMENT_NOT_FOUND: 'Bootpay cannot find that adjustment. Check its id; it may have been removed.',
    SUBSCRIPTION_ADJUSTMENT_PAYMENT_COMPLETED: 'That cycle is already paid. Choose an unpaid one.',
    SUBSCRIPTION_ADJUSTMENT_DURATION_INVALID: 'Bootpay did not accept that cycle. Enter one within the contract.',
    USER_NOT_FOUND: 'Bootpay cannot find that customer. Check the id.',
  },
};
