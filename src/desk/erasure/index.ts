// Erases customers' personal details after `ERASE_AFTER_DAYS`, from the database and from the messages in Slack.

import type { Feature } from '../core/feature.js';
import { eraseFormerCustomers, restoreWantedCustomers } from './former-customers.js';
import { eraseOldDetails } from './old-details.js';

export const erasure: Feature = { chores: [eraseOldDetails, eraseFormerCustomers, restoreWantedCustomers] };
