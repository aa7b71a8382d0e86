// Text for the customer page and its subscription rows.

export const customer = {
  title: 'Customer',
  timeline: 'Timeline',
  gaps: (parts: string) => `Not read in full, so something may be missing: ${parts}.`,
  resumes: (date: string) => `Resumes: ${date}`,
  ended: (date: string) => `Ended: ${date}`,
};
