import { parseArgs } from 'node:util';
import { exportAccessLog, exportAudit } from '../desk/records/export.js';
import { FILE_FLAGS, writeFile } from './files.js';

export async function run(args: string[]): Promise<void> {
  const parsed = parseArgs({ args, options: { ...FILE_FLAGS, access: { type: 'boolean' } }, allowPositionals: true });
  const { access, output } = parsed.values;
  await writeFile(
    parsed,
    async (...job) => `Wrote ${await (access ? exportAccessLog : exportAudit)(...job)} entries to ${output}`,
  );
}
