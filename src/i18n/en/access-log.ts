// Text for the access log, which lists who viewed a customer's data.

export const accessLog = {
  event: { lookup: 'Lookup', details: 'Details', home: 'Home', share: 'Shared to a channel', export: 'Export' },
  place: { home: 'Home tab', modal: 'A dialog', cli: 'The server', direct: 'A direct message' },
  screen: {
    customer: 'customer page',
    customers: 'customer search',
    which_customer: 'customer search',
    which_subscription: 'subscription search',
    pending: 'queue',
    unpaid: 'unpaid bills',
    audit: 'audit log',
    access: 'access log',
    request: 'request',
    requests: 'requests',
    subscription: 'subscription',
    subscriptions: 'subscriptions',
    bill: 'bill',
    bills: 'bills',
    quote: 'quote',
    statement: 'statement',
    redraw: 'redrawn, and perhaps not seen',
  },
};
