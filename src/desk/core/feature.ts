import type { Caller } from '../../slack/caller.js';

export interface Click {
  actionId: string;
  value: string;
  /** The `private_metadata` of the modal that was clicked in, if any. */
  metadata?: string | null;
}

/**
 * Handles a click. Returns undefined if the button's value is invalid, and the user is then told that the button is
 * unknown.
 */
export type Handler = (caller: Caller, click: Click) => Promise<unknown> | undefined;
