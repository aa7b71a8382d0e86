// Text for the quote that shows what terminating a subscription would cost.

export const quote = {
  title: 'Cost to end today',
  note: (date: string) => `Bootpay’s quote on ${date}. Nothing has been changed.`,
  notInForce: 'This subscription is not in force, so there is nothing to end.',
};
