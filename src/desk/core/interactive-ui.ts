import type { Locale } from '../../i18n/words.js';
import type { Ui } from '../../ui/format.js';
import { type Desk, uiFor } from './context.js';

/** The rendering context for a screen that may offer a write. */
export const interactiveUiFor = (desk: Desk, locale?: Locale): Ui => ({
  ...uiFor(desk, locale),
  actionsOff: desk.settings.ACTIONS_OFF,
});
