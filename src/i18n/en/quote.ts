// Text for the quote that shows what terminating a subscription would cost.

export const quote = {
  title: 'Cost to end today',
  titleIfLater: 'Cost to terminate',
  serviceEnds: (date: string) => `Bootpay’s quote has the service ending on ${date}, not today.`,
  note: (date: string) => `Bootpay’s quote on ${date}. Nothing has been changed.`,
  notInForce: 'This subscription is not in force, so there is nothing to end.',
};
