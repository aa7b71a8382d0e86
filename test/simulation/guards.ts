// Shows that the simulation can fail: it disables each safeguard in a copy of the source, and expects a seed to catch that.

import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { GUARDS } from './guard-table.js';

const seeds = process.argv[2] ?? '1500';
const only = new RegExp(process.argv[3] ?? '');

function firstFailureIn(cwd, from, count, flags = []) {
  const command = ['--import', 'tsx', 'test/simulation/main.ts', '--from', from, '--seeds', count].map(String);
  const { stderr } = spawnSync(process.execPath, [...command, ...flags], { cwd, encoding: 'utf8' });
  const [, seed, invariant] = /^seed (\d+): ([^:]+):/m.exec(stderr) ?? [];
  return { seed: Number(seed), invariant, stderr };
}

/** A seed that also fails with the guard in place says nothing about the guard. */
function firstCatchIn(copy, flags, from = 1) {
  const failure = firstFailureIn(copy, from, seeds - from + 1, flags);
  return failure.seed && firstFailureIn('.', failure.seed, 1).seed
    ? firstCatchIn(copy, flags, failure.seed + 1)
    : failure;
}

/** The table cells that say what caught a disabled guard, or undefined if nothing did. */
function catchIn(copy, guard) {
  const { seed, invariant, stderr } = firstCatchIn(copy, guard.startsWith('plans:') ? ['--only-plans'] : []);
  // A replacement that names a variable out of scope fails every seed, and proves nothing about the guard.
  if (/ReferenceError|is not defined/.test(stderr))
    throw new Error(`The replacement for "${guard}" is broken: ${stderr}`);
  if (!seed && stderr) console.error(stderr);
  return seed ? `${invariant} | ${seed}` : undefined;
}

let missed = 0;
for (const [guard, file, before, after] of GUARDS.filter(([name]) => only.test(name))) {
  const copy = mkdtempSync(join(tmpdir(), 'subsdesk-guard-'));
  for (const part of ['src', 'test', 'package.json', 'manifest.yml'])
    cpSync(part, join(copy, part), { recursive: true });
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
  const path = join(copy, 'src', file);
  const source = readFileSync(path, 'utf8');
  if (!source.includes(before)) throw new Error(`${file} no longer contains: ${before}`);
  writeFileSync(path, source.replace(before, after));
  const caught = catchIn(copy, guard);
  rmSync(copy, { recursive: true });
  if (!caught) missed++;
  console.log(`| ${guard} | ${caught ?? 'NOT CAUGHT'} |`);
}
process.exitCode = missed > 0 ? 1 : 0;
