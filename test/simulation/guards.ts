import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** Shows that the simulation can fail: each guard is removed from a copy of the source, and must be missed. */
const GUARDS = [
  [
    'rights are checked on submit',
    ['desk/pipeline/submit.ts', "await desk.access.denial(actor.id, 'decide')", 'undefined'],
  ],
  [
    'rights are checked on resend, drop and cancel',
    ['desk/pipeline/intervene.ts', "await desk.access.denial(by.id, 'decide')", 'undefined'],
  ],
  ['one live operation per subject', ['store/operations.ts', 'isLive(state) ? subject : null', 'null']],
  [
    'a form is one operation',
    ['desk/pipeline/submit.ts', 'id: nonce,', "id: (await operations.get(tx, nonce)) ? nonce + '+' + now : nonce,"],
  ],
  [
    'a second approver above the limit',
    ['desk/pipeline/submit.ts', 'needsSecondApprover(action, settings.secondApprovalAbove)', 'false'],
  ],
  ['the second approver is someone else', ['desk/pipeline/submit.ts', 'live.actor.id === actor.id ?', 'false ?']],
  [
    'the second approver agrees to the same figures',
    ['desk/pipeline/submit.ts', 'if (sameFigures(live.action, action))', 'if (true)'],
  ],
  ['Bootpay is read again before sending', ['desk/pipeline/send.ts', "inspection.finding !== 'as_seen'", 'false']],
  ['an unconfirmed quote holds an approval', ['desk/pipeline/inspect.ts', '!verified && !rules.saysNo', 'false']],
  ['a step is taken by one process only', ['store/operations.ts', ".where('revision', '=', from.revision)", '']],
  [
    'the attempt is on disk before the call',
    ['desk/pipeline/transition.ts', 'await auditOperation(', "if (to.state !== 'sending') await auditOperation("],
  ],
  [
    'an unclear write is not repeated',
    [
      'desk/pipeline/send.ts',
      "case 'unknown':\n      return becomeUnknown(",
      "case 'unknown':\n      return retryLater(",
    ],
  ],
  [
    'a write cut off by a crash is not repeated',
    [
      'desk/pipeline/send.ts',
      "return becomeUnknown(desk, operation, { kind: 'unreachable' })",
      'return checkAndSend(desk, operation)',
    ],
  ],
  [
    'only a reply that says so is a success',
    ['desk/pipeline/send.ts', 'rulesOf(operation.action).resultIn(readReply(result.body))', '{}'],
  ],
  ['a read-back must match our figures', ['actions/shared/decision.ts', 'foreign || contradicts ?', 'false ?']],
  [
    'a termination is not credited to the wrong cause',
    ['actions/terminate/rules.ts', 'noRequestEndedIt(bootpay, contract.id)', 'true'],
  ],
  ['an unclear write ends with a person', ['desk/pipeline/send.ts', 'waited < READ_BACK_WINDOW', 'true']],
  [
    'a write that may have arrived is never called unsent',
    ['desk/pipeline/send.ts', "state: 'unknown', mayHaveArrived: true", "state: 'unknown'"],
  ],
  ['an unclear post is looked for', ['slack/delivery/delivery.ts', 'message.attemptedAt === undefined ||', 'true ||']],
  [
    'a change during a redraw is not lost',
    ['store/messages.ts', 'then null else cast(', 'or true then null else cast('],
  ],
];

const seeds = process.argv[2] ?? '1500';
const only = new RegExp(process.argv[3] ?? '');
let missed = 0;
for (const [guard, [file, before, after]] of GUARDS.filter(([name]) => only.test(name))) {
  const copy = mkdtempSync(join(tmpdir(), 'subsdesk-guard-'));
  for (const part of ['src', 'test', 'package.json', 'manifest.yml'])
    cpSync(part, join(copy, part), { recursive: true });
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
  const path = join(copy, 'src', file);
  const source = readFileSync(path, 'utf8');
  if (!source.includes(before)) throw new Error(`${file} no longer contains: ${before}`);
  writeFileSync(path, source.replace(before, after));
  const { stderr } = spawnSync(process.execPath, ['--import', 'tsx', 'test/simulation/main.ts', '--seeds', seeds], {
    cwd: copy,
    encoding: 'utf8',
  });
  rmSync(copy, { recursive: true });
  const [, seed, invariant] = /^seed (\d+): ([^:]+):/m.exec(stderr) ?? [];
  if (!seed) missed++;
  console.log(`| ${guard} | ${seed ? `${invariant} | ${seed}` : `NOT CAUGHT in ${seeds} seeds ${stderr}`} |`);
}
process.exitCode = missed > 0 ? 1 : 0;
