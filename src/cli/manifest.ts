import { parseArgs } from 'node:util';
import { stringify } from 'yaml';
import { UserError } from '../runtime/user-error.js';
import { manifestFor } from '../slack/manifest.js';

export async function run(args: string[]): Promise<void> {
  const { url } = parseArgs({ args, options: { url: { type: 'string' } } }).values;
  if (url !== undefined && !(/^https:\/\/[^?#]+$/.test(url) && URL.canParse(url))) {
    throw new UserError('--url must be the public https:// address of subsdesk, such as https://desk.example.com');
  }
  process.stdout.write(stringify(manifestFor(url)));
}
