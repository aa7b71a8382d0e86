import * as years from '@hyunbinseo/holidays-kr/all';

/**
 * The dates of Korea's public and substitute holidays. The package's lookup function is not used, because it throws for
 * dates past the end of its data.
 */
export const HOLIDAYS = Object.values(years)
  .flatMap((year) => Object.keys(year))
  .sort();

export const HOLIDAYS_KNOWN_UNTIL = `${HOLIDAYS.at(-1)?.slice(0, 4)}-12-31`;

export const keepsHolidays = (config: { HOLIDAYS: string; TIME_ZONE: string }) =>
  config.HOLIDAYS === 'kr' || (config.HOLIDAYS === 'auto' && config.TIME_ZONE === 'Asia/Seoul');
