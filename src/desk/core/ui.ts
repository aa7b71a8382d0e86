import { catalogues } from '../../i18n/index.js';
import type { Ui } from '../../ui/format.js';
import type { Desk } from './context.js';

/** Builds the rendering context. The language defaults to the ops channel's (`LOCALE`). */
export const uiFor = ({ settings, clock }: Desk, locale = settings.LOCALE): Ui => ({
  t: catalogues[locale],
  locale,
  zone: settings.TIME_ZONE,
  now: clock.now(),
  dryRun: settings.DRY_RUN,
  deadline: settings.deadline,
});
