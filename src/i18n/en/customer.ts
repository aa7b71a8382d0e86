// The customer page, and its rows of subscriptions.

export const customer = {
  title: 'Customer',
  timeline: 'Timeline',
  gaps: (parts: string) => `Not read in full, so something may be missing: ${parts}.`,
  resumes: (date: string) => `Resumes: ${date}`,
  ended: (date: string) => `Ended: ${date}`,
};
