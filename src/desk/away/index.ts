// `/subs away` and the switch on Home. `core/stand-ins.ts` moves the mentions of whoever is away.

import type { Feature } from '../core/feature.js';
import { comeBack, openAwayForm, saveAwayForm } from './set-away.js';
import { AWAY_BUTTON, AWAY_FORM, BACK_BUTTON } from './view.js';

export const away: Feature = {
  buttons: [
    [AWAY_BUTTON, (caller) => openAwayForm(caller)],
    [BACK_BUTTON, comeBack],
  ],
  forms: [[AWAY_FORM, saveAwayForm]],
};
