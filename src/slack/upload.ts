import { openAsBlob } from 'node:fs';
import type { WebClient } from '@slack/web-api';
import { MINUTE } from '../domain/time.js';
import type { Fetch } from '../runtime/network.js';

/**
 * Sends a CSV file to a user by direct message. Calls Slack's three upload steps directly, because the SDK's
 * `filesUploadV2` reads the whole file into memory.
 */
export async function sendFileTo(slack: WebClient, fetch: Fetch, userId: string, path: string, filename: string) {
  const channel_id = (await slack.conversations.open({ users: userId })).channel?.id;
  const file = await openAsBlob(path, { type: 'text/csv' });
  const { upload_url, file_id } = await slack.files.getUploadURLExternal({ filename, length: file.size });
  if (!channel_id || !upload_url || !file_id) throw new Error('Slack gave no place to upload to');
  const body = new FormData();
  body.append('body', file, filename);
  // With redirects allowed, fetch keeps a copy of the body in case it has to send it again.
  const response = await fetch(upload_url, {
    method: 'POST',
    body,
    redirect: 'error',
    signal: AbortSignal.timeout(5 * MINUTE),
  });
  if (!response.ok) throw new Error(`The upload was answered with HTTP ${response.status}`);
  await slack.files.completeUploadExternal({ files: [{ id: file_id, title: filename }], channel_id });
}
